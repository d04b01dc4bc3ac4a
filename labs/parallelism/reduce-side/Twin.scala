package twins

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

/** Every shuffle copies its width of one from a gzip file. */
object ReduceSide extends Twin {
  override def afterConf = Map("spark.default.parallelism" -> "8")

  def write() = file("clicks", 1, 200000, gzip = true)(n => s"u${mix(n) % 5000},/item/${n % 40}")

  private def report(views: RDD[((String, String), Int)]) = {
    val scored = views.map { case ((_, page), count) => work(micros = 30); (page, count) }
    scored.mapValues(_ => 1).reduceByKey(_ + _).setName("visitorsPerPage").count()
    scored.reduceByKey(_ + _).setName("viewsPerPage").count()
  }

  private def clicks(sc: SparkContext) = sc.textFile(path("clicks")).map(_.split(',')).map(f => ((f(0), f(1)), 1))

  def before(sc: SparkContext) = report(clicks(sc).reduceByKey(_ + _))
  def after(sc: SparkContext) = report(clicks(sc).reduceByKey(_ + _, 32))
}
