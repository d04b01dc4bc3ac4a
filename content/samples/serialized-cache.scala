import org.apache.spark.SparkContext
import org.apache.spark.storage.StorageLevel

def job(sc: SparkContext) = {
  val names = sc.range(0, 100).map(n => s"name $n")
  names.persist(StorageLevel.MEMORY_ONLY_SER).count()
}
