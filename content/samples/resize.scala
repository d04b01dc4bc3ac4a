import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val numbers = sc.range(0, 1000, 1, 8)
  Seq(numbers.coalesce(2), numbers.coalesce(16), numbers.repartition(16))
    .map(_.getNumPartitions)
}
