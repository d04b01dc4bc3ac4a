// Inside Spark's package, to read the status store that backs its REST API.
package org.apache.spark.stagecraft

import java.io.File
import java.nio.file.Files

import scala.io.Source

import org.apache.spark.{SparkConf, SparkContext}
import org.apache.spark.util.Utils
import org.json4s._
import org.json4s.jackson.JsonMethods

/** Answers each JSON line of standard input with one on standard output. */
abstract class Harness {
  implicit val formats: Formats = DefaultFormats

  /** `folder` is empty, and is deleted afterwards. */
  def answer(question: JValue, folder: File): Any

  def main(args: Array[String]): Unit = {
    for (line <- Source.stdin.getLines()) {
      val folder = Files.createTempDirectory("stagecraft").toFile
      try println(JsonMethods.compact(Extraction.decompose(answer(JsonMethods.parse(line), folder))))
      finally Utils.deleteRecursively(folder)
    }
    System.exit(0)
  }

  def withSpark[T](settings: Iterable[(String, String)])(body: SparkContext => T): T = {
    val conf = new SparkConf(false)
      .setAppName("Stagecraft")
      .set("spark.driver.host", "localhost")
      .set("spark.driver.bindAddress", "127.0.0.1")
      .set("spark.ui.enabled", "false")
      .set("spark.ui.showConsoleProgress", "false")
      .set("spark.ui.liveUpdate.period", "0")
      .setAll(settings)
    val sc = new SparkContext(conf)
    try body(sc) finally sc.stop()
  }
}
