package twins

import org.apache.spark.SparkContext

/** One gzip file is one task. */
object MoreExecutorsNoHelp extends Twin {
  def write() = file("customers", 1, 100000, gzip = true)(n => s"c$n,${n % 9999}")

  private def score(line: String) = { work(micros = 40); line.split(',')(1).toInt % 100 }

  def before(sc: SparkContext) = sc.textFile(path("customers"), 1).map(score).sum()
  def after(sc: SparkContext) = sc.textFile(path("customers")).repartition(16).map(score).sum()
}
