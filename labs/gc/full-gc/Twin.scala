package twins

import org.apache.spark.SparkContext
import org.apache.spark.storage.StorageLevel

/** A cache of small objects that outgrows the old generation. */
object FullGc extends Twin {
  override def heap = "1g"
  override def beforeFlags = "-XX:+UseParallelGC -XX:NewRatio=1"
  override def afterFlags = beforeFlags
  override def beforeConf = Map("spark.memory.fraction" -> "1")
  override def afterConf = WithKryo

  case class Request(path: String, country: String, status: Int)

  def write() = file("access", 32, 4000000)(n => s"/item/${mix(n) % 9999},${Seq("de", "us", "fr", "br")(n % 4)},${200 + n % 4 * 100}")

  private def requests(sc: SparkContext) = sc.textFile(path("access")).map { line =>
    val f = line.split(',')
    Request(f(0), f(1), f(2).toInt)
  }

  private def reports(sc: SparkContext, level: StorageLevel) = {
    val cached = requests(sc).persist(level)
    Seq("de", "us").map(country => cached.map(r => s"${r.country} ${r.path} ${r.status}".repeat(8)).filter(_.startsWith(country)).count())
  }

  def before(sc: SparkContext) = reports(sc, StorageLevel.MEMORY_ONLY)
  def after(sc: SparkContext) = reports(sc, StorageLevel.MEMORY_ONLY_SER)
}
