package twins

import org.apache.spark.SparkContext

/** Two outer joins, and two lookups. */
object BroadcastJoin extends Twin {
  def write() = {
    file("orders", 8, 1000000)(n => s"$n,p${mix(n) % 2100},s${n % 820}")
    file("products", 1, 2000)(n => s"p$n,product-$n")
    file("shops", 1, 800)(n => s"s$n,city-${n % 50}")
  }

  private def table(sc: SparkContext, name: String) = sc.textFile(path(name)).map(_.split(',')).map(f => (f(0), f(1)))
  private def orders(sc: SparkContext) = sc.textFile(path("orders")).map(_.split(','))

  def before(sc: SparkContext) = orders(sc)
    .map(f => (f(1), (f(0), f(2))))
    .leftOuterJoin(table(sc, "products"))
    .map { case (_, ((id, shop), name)) => (shop, (id, name.getOrElse("?"))) }
    .leftOuterJoin(table(sc, "shops"))
    .map { case (_, ((id, name), city)) => s"$id,$name,${city.getOrElse("?")}" }
    .saveAsTextFile(output())

  def after(sc: SparkContext) = {
    val products = sc.broadcast(table(sc, "products").collectAsMap())
    val shops = sc.broadcast(table(sc, "shops").collectAsMap())
    orders(sc)
      .map(f => s"${f(0)},${products.value.getOrElse(f(1), "?")},${shops.value.getOrElse(f(2), "?")}")
      .saveAsTextFile(output())
  }
}
