import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  // How many distinct values each key has.
  sc.range(0, 1000)
    .map(n => ("hot", n % 300))
    .map { case (key, value) => ((key, value % 8), value) }
    .groupByKey()
    .map { case ((key, _), values) => (key, values.toSet.size) }
    .reduceByKey(_ + _)
    .collect()
}
