package org.apache.spark.stagecraft

import java.io.{File, FileOutputStream}
import java.nio.charset.StandardCharsets.UTF_8
import java.util.zip.GZIPOutputStream

import scala.collection.mutable.ArrayBuffer
import scala.util.control.NonFatal

import org.json4s._

/** Runs each pipeline in a context of its own, and reports what its steps gave and what ran. */
object Oracle extends Harness {
  def answer(pipeline: JValue, folder: File): Any = {
    for ((path, text) <- (pipeline \ "files").extract[Map[String, String]]) write(new File(folder, path), text)
    val settings = (pipeline \ "conf").extract[Map[String, String]].map {
      case ("stagecraft.blockSize", size) => "spark.hadoop.stagecraft.blockSize" -> size
      case other => other
    } ++ Map(
      "spark.hadoop.fs.sorted.impl" -> classOf[SortedFileSystem].getName,
      "spark.hadoop.fs.sorted.impl.disable.cache" -> "true",
      // Some partitions prefer hosts that do not exist.
      "spark.locality.wait" -> "0",
      // Every task would clear a page of many megabytes.
      "spark.buffer.pageSize" -> "64k")

    withSpark(settings) { sc =>
      val interpreter = new Interpreter(sc, folder)
      def hidden(text: String) = String.valueOf(text).replaceAll(s"(sorted:(//)?)?\\Q$folder\\E", "")
      val steps = ArrayBuffer[String]()
      var error: Any = null
      try for (step <- (pipeline \ "steps").children) steps += hidden(interpreter.run(step))
      catch {
        case NonFatal(thrown) =>
          def cause(outer: Throwable): Throwable =
            if (hidden(outer.getMessage).startsWith("Job aborted") && outer.getCause != null) cause(outer.getCause) else outer
          val headline = hidden(cause(thrown).getMessage).linesIterator.next()
          error = Map("name" -> thrown.getClass.getSimpleName, "message" -> headline)
      }
      // An action throws a moment before its job's end is announced.
      do sc.listenerBus.waitUntilEmpty() while (sc.statusTracker.getActiveJobIds().nonEmpty)
      val report = Map(
        "jobs" -> sc.statusStore.jobsList(null).sortBy(_.jobId).map(restFields),
        "stages" -> sc.statusStore.stageList(null).map(restFields))
      Map("steps" -> steps, "error" -> error, "report" -> report)
    }
  }

  private def restFields(data: AnyRef): Map[String, Any] =
    data.getClass.getDeclaredFields.toSeq.map(_.getName).flatMap { name =>
      data.getClass.getMethod(name).invoke(data) match {
        case value @ (_: Number | _: Enum[_]) => Some(name -> (if (name == "status") value.toString else value))
        case ids: collection.Seq[_] => Some(name -> ids.toList)
        case _ => None
      }
    }.toMap

  private def write(file: File, text: String): Unit = {
    file.getParentFile.mkdirs()
    val plain = new FileOutputStream(file)
    // Level 0, so that the file's size is known on the other side.
    val out = if (file.getName.endsWith(".gz")) new GZIPOutputStream(plain) { `def`.setLevel(0) } else plain
    try out.write(text.getBytes(UTF_8)) finally out.close()
  }
}
