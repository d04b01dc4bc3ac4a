def job(sc):
    skipped = sc.accumulator(0)

    def parse(text):
        if text.isdigit():
            return [int(text)]
        skipped.add(1)
        return []

    total = sc.parallelize(["12", "n/a", "30"]).flatMap(parse).sum()
    return total, skipped.value
