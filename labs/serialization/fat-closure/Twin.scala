package twins

import org.apache.spark.SparkContext

/** A table of 100,000 prices, in each of 100 tasks or broadcast. */
object FatClosure extends Twin {
  def write() = file("sold", 100, 200000)(n => s"sku-${mix(n) % 100000}")

  private def table = (0 until 100000).map(n => s"sku-$n" -> n % 9999).toMap

  def before(sc: SparkContext) = {
    val prices = table
    sc.textFile(path("sold")).map(sku => prices(sku)).sum()
  }

  def after(sc: SparkContext) = {
    val prices = sc.broadcast(table)
    sc.textFile(path("sold")).map(sku => prices.value(sku)).sum()
  }
}
