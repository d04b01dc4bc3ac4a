def job(sc):
    large = sc.range(0, 1000).map(lambda n: ("hot", n))
    small = sc.parallelize([("hot", "a name")])

    salted = large.map(lambda pair: ((pair[0], pair[1] % 4), pair[1]))
    copies = small.flatMap(lambda pair: [((pair[0], salt), pair[1]) for salt in range(4)])
    return salted.join(copies).count()
