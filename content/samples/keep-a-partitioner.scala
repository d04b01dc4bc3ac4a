import org.apache.spark.{HashPartitioner, SparkContext}

def job(sc: SparkContext) = {
  val placed = sc.range(0, 100).map(n => (n, n)).partitionBy(new HashPartitioner(8))
  val kept = placed.mapValues(_ + 1)
  val lost = placed.map { case (key, n) => (key, n + 1) }
  (kept.partitioner.isDefined, lost.partitioner.isDefined)
}
