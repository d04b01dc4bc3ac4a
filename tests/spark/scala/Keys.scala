package org.apache.spark.stagecraft

import java.io.File

import scala.jdk.CollectionConverters._

import org.apache.spark.internal.config.ConfigEntry
import org.json4s._

/** Lists the settings that Spark declares, each with its default as text. */
object Keys extends Harness {
  private val Declarers =
    Seq("package", "Deploy", "History", "Kryo", "Network", "Python", "R", "Status", "Streaming", "UI", "Worker")
      .map("internal.config." + _) ++
      Seq("sql.internal.SQLConf", "sql.internal.StaticSQLConf", "deploy.yarn.config.package", "sql.hive.HiveUtils")

  def answer(question: JValue, folder: File): Any = {
    for (name <- Declarers) Class.forName(s"org.apache.spark.$name$$")
    ConfigEntry.knownConfigs.asScala.toMap.map { case (key, entry) => key -> entry.defaultValueString }
  }
}
