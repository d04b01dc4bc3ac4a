from operator import add

from pyspark import SparkConf

conf = SparkConf().set("spark.default.parallelism", "16")


def job(sc):
    pairs = sc.range(0, 100, 1, 2).map(lambda n: (n % 10, 1))
    by_setting = pairs.reduceByKey(add)
    by_argument = pairs.reduceByKey(add, numPartitions=48)
    return by_setting.getNumPartitions(), by_argument.getNumPartitions()
