import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  sc.parallelize(Seq("id=7", "id=42", "none"), 2)
    .mapPartitions { lines =>
      val pattern = "id=[0-9]+".r
      lines.filter(pattern.matches)
    }
    .count()
}
