package twins

import org.apache.spark.SparkContext

/** With two slots, the hot page must have most of the views to hold the job up. */
object TwoStageAggregation extends Twin {
  def write() = file("views", 8, 4000000)(n => s"${if (n % 10 < 9) "home_page" else "item_" + n % 60},v${mix(n) % 4000000}")

  private def views(sc: SparkContext) = sc.textFile(path("views")).map(_.split(',')).map(f => (f(0), f(1)))

  def before(sc: SparkContext) = views(sc).groupByKey(32).mapValues(_.toSet.size).collect()

  def after(sc: SparkContext) = views(sc)
    .map { case (page, visitor) => (s"$page ${visitor.hashCode & 255}", visitor) }
    .groupByKey(32)
    .map { case (key, visitors) => (key.take(key.lastIndexOf(' ')), visitors.toSet.size) }
    .reduceByKey(_ + _)
    .collect()
}
