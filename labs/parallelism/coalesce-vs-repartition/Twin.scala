package twins

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

/** coalesce cannot take a large partition apart. */
object CoalesceVsRepartition extends Twin {
  def write() = {
    file("visits", 1, 100000, gzip = true)(n => s"u$n")
    file("rare", 3, 3000, gzip = true)(n => s"u$n")
  }

  private def visits(sc: SparkContext) = sc.textFile(s"${path("visits")},${path("rare")}")
  private def save(lines: RDD[String]) = lines.map { line => work(micros = 30); line }.saveAsTextFile(output())

  def before(sc: SparkContext) = save(visits(sc).coalesce(4))
  def after(sc: SparkContext) = save(visits(sc).repartition(4))
}
