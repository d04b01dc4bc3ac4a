package twins

import org.apache.spark.SparkContext

/** The best three from whole groups, and from lists of three. */
object TopN extends Twin {
  def write() = file("scores", 8, 5000000)(n => s"level-${n % 40},${mix(n) % 1000000}")

  private def scores(sc: SparkContext) = sc.textFile(path("scores")).map(_.split(',')).map(f => (f(0), f(1).toInt))
  private def bestThree(all: Iterable[Int]) = all.toList.sorted(Ordering[Int].reverse).take(3)
  private def add(best: List[Int], points: Int) = if (best.size == 3 && points <= best.last) best else bestThree(points :: best)

  def before(sc: SparkContext) = scores(sc).groupByKey().mapValues(bestThree).collect()
  def after(sc: SparkContext) = scores(sc).aggregateByKey(List.empty[Int])(add, (a, b) => bestThree(a ++ b)).collect()
}
