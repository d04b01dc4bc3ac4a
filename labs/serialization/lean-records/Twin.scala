package twins

import org.apache.spark.SparkContext

/** Readings as objects with strings, and as one array of ints. */
object LeanRecords extends Twin {
  override def conf = Map("spark.memory.fraction" -> "0.05")

  case class Reading(hour: Int, watts: String)

  private val Limits = Seq(3000, 3400, 3600, 3800, 3900, 3950)

  def write() = file("meters", 16, 400000)(n => (0 until 24).map(hour => 200 + mix(24 * n + hour) % 3800).mkString(s"meter-$n,", ",", ""))

  private def fields(sc: SparkContext) = sc.textFile(path("meters")).map(_.split(','))

  def before(sc: SparkContext) = {
    val meters = fields(sc).map(f => (f(0), Array.tabulate(24)(hour => Reading(hour, f(hour + 1))))).cache()
    Limits.map(limit => meters.filter(_._2.exists(_.watts.toInt > limit)).count())
  }

  def after(sc: SparkContext) = {
    val meters = fields(sc).map(f => (f(0).drop(6).toInt, f.tail.map(_.toInt))).cache()
    Limits.map(limit => meters.filter(_._2.exists(_ > limit)).count())
  }
}
