package org.apache.spark.stagecraft

import java.io.File

import org.apache.spark.SparkConf
import org.json4s._

/** Says whether setting an old name gives the new one a value. */
object OldNames extends Harness {
  def answer(question: JValue, folder: File): Any = {
    val List(old, current) = question.extract[List[String]]
    new SparkConf(false).set(old, "7").getOption(current).isDefined
  }
}
