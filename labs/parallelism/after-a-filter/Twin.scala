package twins

import org.apache.spark.SparkContext

/** A filter leaves a tiny file for each input file. */
object AfterAFilter extends Twin {
  def write() = file("logs", 400, 400000)(n => s"${if (n % 100 == 0) "ERROR" else "INFO"} api request=$n")

  private def errors(sc: SparkContext) = sc.textFile(path("logs")).filter(_.startsWith("ERROR"))

  def before(sc: SparkContext) = errors(sc).saveAsTextFile(output())
  def after(sc: SparkContext) = errors(sc).coalesce(8).saveAsTextFile(output())
}
