package twins

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

/** Three RDDs that are each cached, and one. */
object ReuseAndCache extends Twin {
  case class Request(path: String, country: String, status: Int)

  def write() = file("access", 8, 200000)(n => s"/item/${mix(n) % 9999},${Seq("de", "us", "fr", "br")(n % 4)},${200 + n % 4 * 100}")

  private def requests(sc: SparkContext) = sc.textFile(path("access")).map { line =>
    work(micros = 10)
    val f = line.split(',')
    Request(f(0), f(1), f(2).toInt)
  }

  private def counts(source: () => RDD[Request]) =
    (source().count(), source().filter(_.status == 500).count(), source().filter(_.country == "de").count())

  def before(sc: SparkContext) = counts(() => requests(sc).cache())
  def after(sc: SparkContext) = { val once = requests(sc).cache(); counts(() => once) }
}
