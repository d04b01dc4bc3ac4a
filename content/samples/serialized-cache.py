from pyspark import StorageLevel


def job(sc):
    names = sc.range(0, 100).map(lambda n: f"name {n}")
    # PySpark has no _SER levels: its caches always hold bytes.
    return names.persist(StorageLevel.MEMORY_ONLY).count()
