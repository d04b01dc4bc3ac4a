def job(sc):
    small = sc.parallelize(["de", "fr"]).map(lambda code: (code, code.upper()))
    names = sc.broadcast(small.collectAsMap())
    codes = sc.parallelize(["fr", "xx", "de"])
    return codes.map(lambda code: names.value.get(code, "?")).collect()
