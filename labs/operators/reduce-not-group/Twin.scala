package twins

import org.apache.spark.SparkContext

/** An average from whole groups, and from a sum and a count. */
object ReduceNotGroup extends Twin {
  def write() = file("ratings", 8, 6000000)(n => s"film-${mix(n) % 100},${1 + n % 5}")

  private def ratings(sc: SparkContext) = sc.textFile(path("ratings")).map(_.split(',')).map(f => (f(0), f(1).toInt))

  def before(sc: SparkContext) = ratings(sc).groupByKey().mapValues(all => all.sum.toDouble / all.size).collect()

  def after(sc: SparkContext) = ratings(sc)
    .mapValues(stars => (stars, 1))
    .reduceByKey((a, b) => (a._1 + b._1, a._2 + b._2))
    .mapValues { case (sum, count) => sum.toDouble / count }
    .collect()
}
