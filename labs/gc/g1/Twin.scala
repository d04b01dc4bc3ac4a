package twins

import org.apache.spark.SparkContext

/** The tiles come to 570 MiB, in a heap of 1 GiB. */
object G1 extends Twin {
  override def conf = OwnExecutor + ("spark.memory.fraction" -> "0.9")
  override def beforeConf = Map("spark.executor.extraJavaOptions" -> "-XX:+UseG1GC")
  override def afterConf = Map("spark.executor.extraJavaOptions" -> "-XX:+UseG1GC -XX:G1HeapRegionSize=4m")

  def write() = ()

  def before(sc: SparkContext) = {
    val tiles = sc.range(0, 1100, 1, 50).map(n => Array.fill[Byte](530 * 1024)(n.toByte)).cache()
    (1 to 3).map(_ => tiles.map(_.clone()(0).toInt).sum())
  }

  def after(sc: SparkContext) = before(sc)
}
