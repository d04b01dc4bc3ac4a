import org.apache.spark.{SparkConf, SparkContext}

val conf = new SparkConf()
  .set("spark.executor.cores", "5")
  .set("spark.executor.memory", "16g")
  .set("spark.executor.memoryOverhead", "2g")

def job(sc: SparkContext) = {
  sc.range(0, 100, 1, 4).count()
}
