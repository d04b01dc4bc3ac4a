def job(sc):
    placed = sc.range(0, 100).map(lambda n: (n, n)).partitionBy(8)
    kept = placed.mapValues(lambda n: n + 1)
    lost = placed.map(lambda pair: (pair[0], pair[1] + 1))
    return kept.partitioner is not None, lost.partitioner is not None
