package twins

import org.apache.spark.SparkContext
import org.apache.spark.rdd.RDD

/** With two slots, one seller must have most of the orders, and each joined row costs 20 µs. */
object SplitAndSaltJoin extends Twin {
  def write() = {
    file("sellers", 2, 20000)(n => s"s$n,name-$n")
    file("orders", 8, 300000)(n => s"s${if (n % 10 < 9) 7 else mix(n) % 20000},$n")
  }

  private def pairs(sc: SparkContext, name: String) = sc.textFile(path(name)).map(_.split(',')).map(f => (f(0), f(1)))
  private def finish(joined: RDD[(String, String)]) = joined.map { row => work(micros = 20); row }.count()

  def before(sc: SparkContext) = finish(pairs(sc, "orders").join(pairs(sc, "sellers"), 16).values)

  def after(sc: SparkContext) = {
    val (orders, sellers) = (pairs(sc, "orders"), pairs(sc, "sellers"))
    val salted = orders.filter(_._1 == "s7").map { case (seller, id) => ((seller, id.toInt % 256), id) }
    val copies = sellers.filter(_._1 == "s7").flatMap { case (seller, name) => (0 until 256).map(salt => ((seller, salt), name)) }
    finish(salted.join(copies, 32).values.union(orders.filter(_._1 != "s7").join(sellers, 16).values))
  }
}
