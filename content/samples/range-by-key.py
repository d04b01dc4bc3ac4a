def job(sc):
    return (
        sc.range(0, 100)
        .map(lambda n: (n % 2, n))
        .mapValues(lambda n: (n, n))
        .reduceByKey(lambda a, b: (min(a[0], b[0]), max(a[1], b[1])))
        .mapValues(lambda ends: ends[1] - ends[0])
        .collect()
    )
