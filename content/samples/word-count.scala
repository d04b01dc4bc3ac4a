import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  sc.parallelize(Seq("to be or", "not to be"))
    .flatMap(line => line.split(' '))
    .map(word => (word, 1))
    .reduceByKey(_ + _)
    .collect()
}
