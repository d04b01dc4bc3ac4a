def job(sc):
    words = sc.parallelize(["a", "quick", "ox", "jumped"])
    longest = words.top(2, key=len)
    return words.count(), longest
