package twins

import org.apache.spark.SparkContext

/** Two tasks each hold a block of about 15 MiB. */
object SizeEden extends Twin {
  override def heap = "1500m"
  override def beforeFlags = "-XX:+UseParallelGC -Xmn32m"
  override def afterFlags = "-XX:+UseParallelGC -Xmn1200m"

  def write() = ()

  def before(sc: SparkContext) = sc.range(0, 20000000, 1, 160).mapPartitions { numbers =>
    val block = numbers.map(n => Array(s"sensor-${n % 9999}", (200 + n % 800).toString)).toArray
    Iterator(block.iterator.map(_(1).toLong).sum)
  }.sum()

  def after(sc: SparkContext) = before(sc)
}
