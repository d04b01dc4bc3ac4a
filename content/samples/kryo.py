def job(sc):
    # Python objects are pickled, whatever spark.serializer is.
    return sc.range(0, 100).map(lambda n: {"x": n, "y": n}).repartition(4).count()
