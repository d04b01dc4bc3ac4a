import org.apache.spark.SparkContext
import org.apache.spark.storage.StorageLevel

def job(sc: SparkContext) = {
  val squares = sc.range(0, 100).map(n => n * n).persist(StorageLevel.MEMORY_AND_DISK)
  val answers = (squares.count(), squares.max())
  squares.unpersist()
  answers
}
