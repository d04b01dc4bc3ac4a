import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val pairs = sc.range(0, 9000).map(n => (if (n % 3 == 0) 0L else n, n))
  val counts = pairs.sample(false, 0.05, 1).mapValues(_ => 1).reduceByKey(_ + _)
  counts.top(1)(Ordering.by(_._2)).map(_._1)
}
