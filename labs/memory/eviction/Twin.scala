package twins

import org.apache.spark.SparkContext

/** A shuffle takes its memory from the cache that was used least recently. */
object Eviction extends Twin {
  override def conf = Map("spark.memory.fraction" -> "0.05")
  override def afterConf = Map("spark.memory.storageFraction" -> "0.8")

  case class Request(path: String, country: String, status: Int)

  def write() = file("access", 16, 400000)(n => s"/item/${mix(n) % 9999},${Seq("de", "us", "fr", "br")(n % 4)},${200 + n % 4 * 100}")

  private def requests(sc: SparkContext) = sc.textFile(path("access")).map { line =>
    work(micros = 20)
    val f = line.split(',')
    Request(f(0), f(1), f(2).toInt)
  }

  private def run(sc: SparkContext, tidy: Boolean) = {
    val cached = requests(sc).cache()
    cached.count()
    val clicks = sc.range(0, 500000, 1, 8).map(n => (s"user-$n", s"/page/${n % 500}"))
    val draft = clicks.sample(false, 0.3, 1).cache()
    draft.count()
    if (tidy) draft.unpersist(blocking = true)
    clicks.groupByKey(2).count()
    cached.filter(_.status == 500).count()
  }

  def before(sc: SparkContext) = run(sc, tidy = false)
  def after(sc: SparkContext) = run(sc, tidy = true)
}
