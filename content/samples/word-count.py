def job(sc):
    return (
        sc.parallelize(["to be or", "not to be"])
        .flatMap(lambda line: line.split(" "))
        .map(lambda word: (word, 1))
        .reduceByKey(lambda a, b: a + b)
        .collect()
    )
