package twins

import org.apache.spark.{HashPartitioner, SparkContext}
import org.apache.spark.rdd.RDD

/** One large side, joined four times. */
object CoPartition extends Twin {
  private val Days = Seq("mon", "tue", "wed", "thu")

  def write() = {
    file("accounts", 8, 800000)(n => s"a$n,plan-${n % 3}")
    for (day <- Days) file(day, 2, 40000)(n => s"a${mix(n) % 800000},${n % 40}")
  }

  private def pairs(sc: SparkContext, name: String) = sc.textFile(path(name)).map(_.split(',')).map(f => (f(0), f(1)))
  private def joinEach(sc: SparkContext, plans: RDD[(String, String)]) = for (day <- Days) plans.join(pairs(sc, day)).count()

  def before(sc: SparkContext) = joinEach(sc, pairs(sc, "accounts").mapValues(_.toUpperCase))
  def after(sc: SparkContext) = joinEach(sc, pairs(sc, "accounts").mapValues(_.toUpperCase).partitionBy(new HashPartitioner(8)))
}
