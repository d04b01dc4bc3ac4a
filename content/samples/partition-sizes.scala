import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val numbers = sc.range(0, 1200, 1, 3)
  val sizes = numbers.mapPartitions(records => Iterator(records.size))
  (numbers.getNumPartitions, sizes.collect())
}
