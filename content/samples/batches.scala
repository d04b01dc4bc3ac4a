import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val batches = sc.longAccumulator
  sc.range(0, 500, 1, 2).foreachPartition { rows =>
    // Connect here, and send each batch.
    rows.grouped(100).foreach(_ => batches.add(1))
  }
  batches.value
}
