import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val skipped = sc.longAccumulator
  val total = sc.parallelize(Seq("12", "n/a", "30"))
    .flatMap { text =>
      val number = text.toIntOption
      if (number.isEmpty) skipped.add(1)
      number
    }
    .sum()
  (total, skipped.value)
}
