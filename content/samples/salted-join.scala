import org.apache.spark.SparkContext

def job(sc: SparkContext) = {
  val large = sc.range(0, 1000).map(id => ("hot", id))
  val small = sc.parallelize(Seq(("hot", "a name")))

  val salted = large.map { case (key, id) => ((key, (id % 4).toInt), id) }
  val copies = small.flatMap { case (key, name) =>
    (0 until 4).map(salt => ((key, salt), name))
  }
  salted.join(copies).count()
}
