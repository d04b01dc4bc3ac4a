package twins

import org.apache.spark.SparkContext

/** Two reducers whose groups do not fit, and thirty-two whose groups do. */
object Spill extends Twin {
  override def heap = "600m"

  def write() = file("payments", 8, 3000000)(n => s"card-${mix(n) % 1000000},${1700000000 + mix(~n) % 99999999}")

  private def perCard(sc: SparkContext, reducers: Int) =
    sc.textFile(path("payments")).map(_.split(',')).map(f => (f(0), f(1))).groupByKey(reducers).mapValues(_.size).count()

  def before(sc: SparkContext) = perCard(sc, 2)
  def after(sc: SparkContext) = perCard(sc, 32)
}
