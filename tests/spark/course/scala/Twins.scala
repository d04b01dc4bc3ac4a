package org.apache.spark.stagecraft

import java.io.File

import org.apache.spark.SparkException
import org.json4s._
import twins.Twin

/** Runs one side of a twin with its event log on. Without a side, says what JVMs the twin needs. */
object Twins extends Harness {
  def answer(question: JValue, folder: File): Any = {
    val twin = Class.forName(s"twins.${(question \ "name").extract[String]}$$").getField("MODULE$").get(null).asInstanceOf[Twin]
    (question \ "side").extractOpt[String] match {
      case None => Map("heap" -> twin.heap, "before" -> twin.beforeFlags, "after" -> twin.afterFlags)
      case Some(side) =>
        twin.folder = folder
        twin.write()
        for (_ <- 1 to (question \ "runs").extract[Int]) yield run(twin, side == "before", (question \ "logs").extract[String])
    }
  }

  private def run(twin: Twin, before: Boolean, logs: String): Map[String, Any] = {
    val common = Map(
      "spark.master" -> "local[2]",
      "spark.hadoop.fs.local.block.size" -> (1 << 30).toString,
      "spark.eventLog.enabled" -> "true",
      "spark.eventLog.dir" -> logs,
      "spark.eventLog.rolling.enabled" -> "false")
    System.gc()
    withSpark(common ++ twin.conf ++ (if (before) twin.beforeConf else twin.afterConf)) { sc =>
      val start = System.nanoTime
      val error =
        try { if (before) twin.before(sc) else twin.after(sc); None }
        catch { case thrown: SparkException => Some(thrown.toString) }
      Map("ms" -> (System.nanoTime - start) / 1000000, "error" -> error, "log" -> s"$logs/${sc.applicationId}.zstd")
    }
  }
}
