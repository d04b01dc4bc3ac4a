package twins

import org.apache.spark.SparkContext

/** The same shuffle of nested objects, with each serializer. */
object Kryo extends Twin {
  case class Address(city: String, postcode: Int)
  case class Order(id: Int, customer: String, cents: Int, address: Address)

  override def afterConf = WithKryo + ("spark.kryo.classesToRegister" -> Seq(classOf[Order], classOf[Address]).map(_.getName).mkString(","))

  def write() = file("orders", 8, 3000000)(n => s"$n,c${mix(n) % 9999},${n % 9999},leeds,${10000 + n % 89999}")

  def before(sc: SparkContext) = sc.textFile(path("orders"))
    .map(_.split(','))
    .map(f => Order(f(0).toInt, f(1), f(2).toInt, Address(f(3), f(4).toInt)))
    .repartition(8)
    .count()

  def after(sc: SparkContext) = before(sc)
}
