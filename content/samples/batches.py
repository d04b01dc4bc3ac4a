from itertools import islice


def job(sc):
    batches = sc.accumulator(0)

    def write(rows):
        # Connect here, and send each batch.
        rows = iter(rows)
        while list(islice(rows, 100)):
            batches.add(1)

    sc.range(0, 500, 1, 2).foreachPartition(write)
    return batches.value
