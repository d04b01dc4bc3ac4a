import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val small = sc.parallelize(Seq("de", "fr")).map(code => (code, code.toUpperCase))
  val names = sc.broadcast(small.collectAsMap())
  sc.parallelize(Seq("fr", "xx", "de"))
    .map(code => names.value.getOrElse(code, "?"))
    .collect()
}
