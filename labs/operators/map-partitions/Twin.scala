package twins

import org.apache.spark.SparkContext

/** The set-up is a real one: compiling a regular expression. */
object MapPartitions extends Twin {
  def write() = file("visits", 8, 600000)(n => s"v$n,Chrome/${90 + n % 50}.0")

  private def parser() = (1 to 40).map(n => s"Browser$n").mkString(",(Chrome|", "|", ")/").r

  def before(sc: SparkContext) = sc.textFile(path("visits")).map(line => parser().findFirstIn(line)).count()

  def after(sc: SparkContext) = sc.textFile(path("visits")).mapPartitions { lines =>
    val once = parser()
    lines.map(once.findFirstIn)
  }.count()
}
