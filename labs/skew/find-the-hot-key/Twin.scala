package twins

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

/** Counting every key, and counting a sample. */
object FindTheHotKey extends Twin {
  def write() = file("calls", 8, 3000000)(n => s"tenant-${if (n % 4 == 0) 7 else mix(n) % 9000000}")

  private def hottest(tenants: RDD[String]) = tenants.map((_, 1)).reduceByKey(_ + _).map(_.swap).top(1)

  def before(sc: SparkContext) = hottest(sc.textFile(path("calls")))
  def after(sc: SparkContext) = hottest(sc.textFile(path("calls")).sample(false, 0.02, 1))
}
