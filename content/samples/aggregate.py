def job(sc):
    # The distinct last digits of each key's values.
    return (
        sc.range(0, 100)
        .map(lambda n: (n % 5, n % 10))
        .aggregateByKey(set(), lambda digits, digit: digits | {digit}, set.union)
        .mapValues(len)
        .collect()
    )
