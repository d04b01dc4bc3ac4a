package twins

import org.apache.spark.SparkContext
import org.apache.spark.storage.StorageLevel

/** The pool is made small, so that a small cache does not fit. */
object StorageLevels extends Twin {
  override def conf = Map("spark.memory.fraction" -> "0.01")
  override def afterConf = WithKryo

  case class Request(path: String, country: String, status: Int)

  def write() = file("access", 16, 400000)(n => s"/item/${mix(n) % 9999},${Seq("de", "us", "fr", "br")(n % 4)},${200 + n % 4 * 100}")

  private def requests(sc: SparkContext) = sc.textFile(path("access")).map { line =>
    work(micros = 8)
    val f = line.split(',')
    Request(f(0), f(1), f(2).toInt)
  }

  private def reports(sc: SparkContext, level: StorageLevel) = {
    val cached = requests(sc).persist(level)
    Seq("de", "us", "fr", "br").map(country => cached.filter(_.country == country).count())
  }

  def before(sc: SparkContext) = reports(sc, StorageLevel.MEMORY_ONLY)
  def after(sc: SparkContext) = reports(sc, StorageLevel.MEMORY_ONLY_SER)
}
