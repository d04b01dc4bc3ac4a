package twins

import org.apache.spark.SparkContext

/** The database is a stand-in that only sleeps. */
object ForeachPartition extends Twin {
  def write() = file("balances", 8, 2000)(n => s"a$n,${mix(n) % 99999}")

  private class Connection {
    Thread.sleep(2)
    def insert(rows: Seq[String]): Unit = Thread.sleep(1)
  }

  private lazy val pooled = new Connection

  def before(sc: SparkContext) = sc.textFile(path("balances"), 16).foreach(row => new Connection().insert(Seq(row)))
  def after(sc: SparkContext) = sc.textFile(path("balances"), 16).foreachPartition(_.grouped(100).foreach(pooled.insert))
}
