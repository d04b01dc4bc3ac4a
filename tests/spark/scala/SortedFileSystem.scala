package org.apache.spark.stagecraft

import java.io.FileNotFoundException
import java.net.URI

import org.apache.hadoop.fs.{FileStatus, Path, RawLocalFileSystem}
import org.apache.hadoop.fs.permission.FsPermission

/** Local files that behave as on HDFS: listed in order of name, in blocks of a set size. */
class SortedFileSystem extends RawLocalFileSystem {
  override def getScheme: String = "sorted"
  override def getUri: URI = URI.create("sorted:///")

  override def listStatus(path: Path): Array[FileStatus] =
    super.listStatus(path).sortBy(_.getPath.getName)

  // Without Hadoop's native library, reading or setting a permission starts a process.
  override def getFileStatus(path: Path): FileStatus = {
    val file = pathToFile(path)
    if (!file.exists) throw new FileNotFoundException(path.toString)
    val blockSize = getConf.getLong("stagecraft.blockSize", 128L << 20)
    new FileStatus(file.length, file.isDirectory, 1, blockSize, file.lastModified, makeQualified(path))
  }

  override def setPermission(path: Path, permission: FsPermission): Unit = ()
}
