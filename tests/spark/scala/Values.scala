package org.apache.spark.stagecraft

import org.apache.spark.Partitioner
import org.json4s._

/** What a plain object stands for. */
case class Record(a: Any, b: Any)

case class ByDigest(numPartitions: Int) extends Partitioner {
  def getPartition(key: Any): Int = Values.digest(key) % numPartitions
}

/** Records and the functions on them. `oracle/interpreter.ts` has the same ones. */
object Values {
  def read(json: JValue): Any = json match {
    case JInt(n) => n.toInt
    case JDouble(x) => x
    case JString(text) => text
    case JBool(flag) => flag
    case JArray(List(a, b)) => (read(a), read(b))
    case JArray(List(a, b, c)) => (read(a), read(b), read(c))
    case JObject(List(("long" | "bigint", JString(digits)))) => digits.toLong
    case JObject(List(("double", JString(text)))) => text.toDouble
    case JObject(_) => Record(read(json \ "a"), read(json \ "b"))
    case JNull => null
    case _ => sys.error(s"Not a record: $json")
  }

  def show(value: Any): String = value match {
    case null | None => "null"
    case Some(inner) => show(inner)
    case text: String => "'" + text + "'"
    case x: Double if x.isWhole && x.abs < 1e15 => x.toLong.toString
    case x: Double => "d" + java.lang.Double.doubleToLongBits(x)
    case Record(a, b) => s"{${show(a)},${show(b)}}"
    case items: Array[_] => show(items.toSeq)
    case items: Iterable[_] => items.iterator.map(show).mkString("[", ",", "]")
    case tuple: Product => show(tuple.productIterator.toSeq)
    case _ => value.toString
  }

  def digest(value: Any): Int = show(value).foldLeft(7)((sum, unit) => (sum * 131 + unit) % 1000003)

  /** Depends on order and grouping, so that it shows how values were merged. */
  def mix(a: Any, b: Any): Any = digest((a, b))

  def add(a: Any, b: Any): Any = a.asInstanceOf[Int] + b.asInstanceOf[Int]

  def pick(pool: Seq[Any], value: Any): Any = pool(digest(value) % pool.size)

  /** Hands each type to the ordering that Scala would choose for it. */
  object Natural extends Ordering[Any] {
    def compare(left: Any, right: Any): Int = (left, right) match {
      case (a: Int, b: Int) => Ordering.Int.compare(a, b)
      case (a: Long, b: Long) => Ordering.Long.compare(a, b)
      case (a: Double, b: Double) => Ordering.Double.TotalOrdering.compare(a, b)
      case (a: String, b: String) => Ordering.String.compare(a, b)
      case (a: Boolean, b: Boolean) => Ordering.Boolean.compare(a, b)
      case ((a, b), (c, d)) => Ordering.Tuple2(this, this).compare((a, b), (c, d))
      case ((a, b, c), (d, e, f)) => Ordering.Tuple3(this, this, this).compare((a, b, c), (d, e, f))
      case _ => sys.error("No ordering between")
    }
  }
}
