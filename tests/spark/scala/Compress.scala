package org.apache.spark.stagecraft

import java.io.{File, FileOutputStream}

import org.apache.spark.SparkConf
import org.apache.spark.io.CompressionCodec
import org.json4s._

/** Writes a text to a file as Spark writes an event log, with a flush now and then. */
object Compress extends Harness {
  def answer(question: JValue, folder: File): Any = {
    def field(name: String) = (question \ name).extract[String]
    val codec = CompressionCodec.createCodec(new SparkConf(false), field("codec"))
    val out = codec.compressedContinuousOutputStream(new FileOutputStream(field("path")))
    for (lines <- field("text").linesWithSeparators.grouped(10)) {
      out.write(lines.mkString.getBytes("UTF-8"))
      out.flush()
    }
    out.close()
    true
  }
}
