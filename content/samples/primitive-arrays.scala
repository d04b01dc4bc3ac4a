import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  sc.parallelize(Seq("7,1,2,3", "8,4,5,6"))
    .map(_.split(','))
    .map(fields => (fields.head.toInt, fields.tail.map(_.toInt)))
    .mapValues(_.sum)
    .collect()
}
