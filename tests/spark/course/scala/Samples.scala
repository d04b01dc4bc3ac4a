package org.apache.spark.stagecraft

import java.io.File

import scala.util.Try

import org.apache.spark.{SparkConf, SparkContext}
import org.json4s._

/** Runs a lesson's sample, which has been put in an object of its own. */
object Samples extends Harness {
  def answer(name: JValue, folder: File): Any = {
    val kind = Class.forName(s"samples.${name.extract[String]}$$")
    val sample = kind.getField("MODULE$").get(null)
    val conf = Try(kind.getMethod("conf")).map(_.invoke(sample).asInstanceOf[SparkConf].getAll.toMap).getOrElse(Map.empty)
    withSpark(conf + ("spark.master" -> "local[2]"))(sc => plain(kind.getMethod("job", classOf[SparkContext]).invoke(sample, sc)))
  }

  private def plain(value: Any): Any = value match {
    case items: Array[_] => items.toList.map(plain)
    case items: Iterable[_] => items.toList.map(plain)
    case tuple: Product => tuple.productIterator.map(plain).toList
    case other => other
  }
}
