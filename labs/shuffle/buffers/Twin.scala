package twins

import org.apache.spark.{HashPartitioner, SparkContext}

/** One machine shows only the buffers: 160 files of 8 MiB, in each of two tasks. */
object Buffers extends Twin {
  override def conf = OwnExecutor
  override def beforeConf = Map("spark.shuffle.file.buffer" -> "8m", "spark.shuffle.compress" -> "false")

  def write() = file("events", 4, 500000)(n => s"device-${mix(n) % 9000},firmware=4.${n % 3}.0;region=eu-west")

  def before(sc: SparkContext) =
    sc.textFile(path("events")).map(_.split(',')).map(f => (f(0), f(1))).partitionBy(new HashPartitioner(160)).count()

  def after(sc: SparkContext) = before(sc)
}
