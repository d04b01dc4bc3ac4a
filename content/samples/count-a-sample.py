from operator import add


def job(sc):
    pairs = sc.range(0, 9000).map(lambda n: (0 if n % 3 == 0 else n, n))
    counts = pairs.sample(False, 0.05, 1).mapValues(lambda _: 1).reduceByKey(add)
    return [key for key, _ in counts.top(1, key=lambda pair: pair[1])]
