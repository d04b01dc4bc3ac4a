import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val words = sc.parallelize(Seq("a", "quick", "ox", "jumped"))
  val longest = words.top(2)(Ordering.by(_.length))
  (words.count(), longest)
}
