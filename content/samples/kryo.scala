import org.apache.spark.{SparkConf, SparkContext}

case class Point(x: Long, y: Long)

// This also sets spark.serializer.
val conf = new SparkConf().registerKryoClasses(Array(classOf[Point]))

def job(sc: SparkContext) = {
  sc.range(0, 100).map(n => Point(n, n)).repartition(4).count()
}
