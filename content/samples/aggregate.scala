import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  // The distinct last digits of each key's values.
  sc.range(0, 100)
    .map(n => (n % 5, n % 10))
    .aggregateByKey(Set.empty[Long])(_ + _, _ ++ _)
    .mapValues(_.size)
    .collect()
}
