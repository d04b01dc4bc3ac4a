package twins

import org.apache.spark.SparkContext

/** The same filter, after the shuffle and before it. */
object DirtyKeys extends Twin {
  def write() = file("events", 8, 5000000)(n => s"${if (n % 10 < 6) "unknown" else "a" + mix(n) % 2000},${200 + n % 799}")

  private def events(sc: SparkContext) = sc.textFile(path("events")).map(_.split(',')).map(f => (f(0), f(1)))
  private def median(all: Iterable[String]) = all.map(_.toInt).toArray.sorted.apply(all.size / 2)

  def before(sc: SparkContext) = events(sc).groupByKey(16).filter(_._1 != "unknown").mapValues(median).count()
  def after(sc: SparkContext) = events(sc).filter(_._1 != "unknown").groupByKey(16).mapValues(median).count()
}
