import org.apache.spark.{SparkConf, SparkContext}

val conf = new SparkConf().set("spark.default.parallelism", "16")

def job(sc: SparkContext) = {
  val pairs = sc.range(0, 100, 1, 2).map(n => (n % 10, 1))
  val bySetting = pairs.reduceByKey(_ + _)
  val byArgument = pairs.reduceByKey(_ + _, 48)
  (bySetting.getNumPartitions, byArgument.getNumPartitions)
}
