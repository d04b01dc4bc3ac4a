def job(sc):
    numbers = sc.range(0, 1000, 1, 8)
    resized = [numbers.coalesce(2), numbers.coalesce(16), numbers.repartition(16)]
    return [rdd.getNumPartitions() for rdd in resized]
