package twins

import org.apache.spark.SparkContext

/** A few amounts are written another way. */
object DriverOrExecutor extends Twin {
  def write() = file("payments", 8, 400000)(n => s"$n,shop-${n % 60},${if (n % 150000 == 149999) "EUR " else ""}${100 + n % 9000}")

  private def totals(sc: SparkContext, clean: String => String) =
    sc.textFile(path("payments")).map(clean(_).split(',')).map(f => (f(1), f(2).toLong)).reduceByKey(_ + _).count()

  def before(sc: SparkContext) = totals(sc, identity)
  def after(sc: SparkContext) = totals(sc, _.replace("EUR ", ""))
}
