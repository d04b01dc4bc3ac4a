def job(sc):
    numbers = sc.range(0, 1200, 1, 3)
    sizes = numbers.mapPartitions(lambda records: [sum(1 for _ in records)])
    return numbers.getNumPartitions(), sizes.collect()
