package twins

import org.apache.spark.SparkContext

/** A costly step shares its stage with the merge into one file. */
object CoalesceTrap extends Twin {
  def write() = file("logs", 8, 100000)(n => s"r$n /home ${if (n % 100 == 0) 500 else 200}")

  private def failed(sc: SparkContext) =
    sc.textFile(path("logs")).map { line => work(micros = 40); line.split(' ') }.filter(_(2) == "500").map(_(0))

  def before(sc: SparkContext) = failed(sc).coalesce(1).saveAsTextFile(output())
  def after(sc: SparkContext) = failed(sc).repartition(1).saveAsTextFile(output())
}
