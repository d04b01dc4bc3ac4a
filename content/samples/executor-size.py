from pyspark import SparkConf

conf = (
    SparkConf()
    .set("spark.executor.cores", "5")
    .set("spark.executor.memory", "16g")
    .set("spark.executor.memoryOverhead", "2g")
)


def job(sc):
    return sc.range(0, 100, 1, 4).count()
