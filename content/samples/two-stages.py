def job(sc):
    # How many distinct values each key has.
    return (
        sc.range(0, 1000)
        .map(lambda n: ("hot", n % 300))
        .map(lambda pair: ((pair[0], pair[1] % 8), pair[1]))
        .groupByKey()
        .map(lambda group: (group[0][0], len(set(group[1]))))
        .reduceByKey(lambda a, b: a + b)
        .collect()
    )
