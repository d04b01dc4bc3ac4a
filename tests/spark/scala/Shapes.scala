// The package's name is as long as the one that the engine assumes.
package com.example.jobs

import scala.reflect.ClassTag

case class Order(id: Long, customer: String, country: String, quantity: Int, price: Double)
case class Visit(url: String, millis: Int, bytes: Long, ok: Boolean)

/** A kind of pair. The class tags decide whether Spark picks Kryo by itself. */
case class Shape[K, V](make: (Int, Int) => (K, V), merge: (V, V) => V)(implicit
    val keyTag: ClassTag[K], val valueTag: ClassTag[V], val ordering: Ordering[K])

/** Makes records from a key's number and a random one. `calibration/shapes.ts` makes the same. */
object Shapes {
  private val Countries = Array("DE", "US", "FR", "BR", "IN", "JP", "GB", "ES")
  private val Pages = Array("home", "search", "cart", "checkout", "help", "account", "offers")

  def mix(n: Int): Int = {
    val a = (n ^ (n >>> 16)) * 0x85ebca6b
    val b = (a ^ (a >>> 13)) * 0xc2b2ae35
    (b ^ (b >>> 16)) >>> 1
  }

  private def price(r: Int) = r % 9999 / 100.0 + 0.005
  private def line(r: Int) = s"2026-01-${10 + r % 19} GET /${Pages(r % 7)}/item/${r % 100000} 200 ${r % 5000} agent=browser-${r % 40}"

  val all: Map[String, Shape[_, _]] = Map(
    "ints" -> Shape[Int, Int]((k, r) => (k, r % 100000), (a, b) => (a + b) % 100000),
    "words" -> Shape[String, Int]((k, _) => ("word-" + k, 1), _ + _),
    "lines" -> Shape[String, String]((k, r) => ("user-" + k, line(r)), (a, _) => a),
    "tuples" -> Shape[String, (Int, Double)]((k, r) => ("sku-" + k, (r % 1000, price(r))), (a, b) => (a._1 + b._1, a._2 + b._2)),
    "vectors" -> Shape[Int, Array[Double]]((k, r) => (k, Array.tabulate(24)(i => price(mix(r + i)))), (a, _) => a),
    "orders" -> Shape[Int, Order](
      (k, r) => (k, Order(5000000000L + r, "customer-" + r % 50000, new String(Countries(r % 8).toCharArray), 1 + r % 9, price(r))),
      (a, _) => a),
    "visits" -> Shape[String, Visit](
      (k, r) => ("visitor-" + k, Visit(s"/${Pages(r % 7)}/${r % 20000}", r % 3000, 3000000000L + r % 900000, r % 20 > 0)),
      (a, b) => if (a.millis > b.millis) a else b))
}
