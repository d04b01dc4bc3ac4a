import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  sc.range(0, 100)
    .map(n => (n % 2, n))
    .mapValues(n => (n, n))
    .reduceByKey((a, b) => (a._1 min b._1, a._2 max b._2))
    .mapValues { case (least, most) => most - least }
    .collect()
}
