package twins

import org.apache.spark.SparkContext

/** The client holds a socket, though it never connects it. */
object TaskNotSerializable extends Twin {
  def write() = file("logins", 8, 200000)(n => s"u$n,10.${n % 10}.0.1")

  class GeoClient {
    private val socket = new java.net.Socket
    def zoneOf(login: String) = login.split('.')(1)
  }

  def before(sc: SparkContext) = {
    val geo = new GeoClient
    sc.textFile(path("logins")).map(geo.zoneOf).count()
  }

  def after(sc: SparkContext) = sc.textFile(path("logins")).mapPartitions { logins =>
    val geo = new GeoClient
    logins.map(geo.zoneOf)
  }.count()
}
