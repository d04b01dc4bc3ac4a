from pyspark import StorageLevel


def job(sc):
    squares = sc.range(0, 100).map(lambda n: n * n).persist(StorageLevel.MEMORY_AND_DISK)
    answers = squares.count(), squares.max()
    squares.unpersist()
    return answers
