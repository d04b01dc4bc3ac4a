from array import array


def job(sc):
    return (
        sc.parallelize(["7,1,2,3", "8,4,5,6"])
        .map(lambda line: line.split(","))
        .map(lambda fields: (int(fields[0]), array("i", map(int, fields[1:]))))
        .mapValues(sum)
        .collect()
    )
