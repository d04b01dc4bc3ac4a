package twins

import org.apache.spark.SparkContext

/** The limit is small, so that a small job meets it. */
object SpareTheDriver extends Twin {
  override def conf = Map("spark.driver.maxResultSize" -> "16m")

  def write() = file("trips", 8, 1500000)(n => s"trip-$n,${mix(n) % 1000000}")

  private def trips(sc: SparkContext) = sc.textFile(path("trips")).map(_.split(',')).map(f => (f(1).toInt, f(0)))

  def before(sc: SparkContext) = trips(sc).collect().sorted.takeRight(10)
  def after(sc: SparkContext) = (trips(sc).count(), trips(sc).top(10))
}
