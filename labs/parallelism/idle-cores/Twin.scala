package twins

import org.apache.spark.SparkContext

/** Three tasks on two slots: in the second wave, one is idle. */
object IdleCores extends Twin {
  def write() = file("customers", 3, 90000)(n => s"c$n,${n % 9999}")

  private def score(line: String) = { work(micros = 70); line.split(',')(1).toInt % 100 }

  def before(sc: SparkContext) = sc.textFile(path("customers"), 1).map(score).sum()
  def after(sc: SparkContext) = sc.textFile(path("customers"), 12).map(score).sum()
}
