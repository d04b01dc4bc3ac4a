import re


def job(sc):
    def with_ids(lines):
        pattern = re.compile(r"id=\d+")
        return (line for line in lines if pattern.match(line))

    return sc.parallelize(["id=7", "id=42", "none"], 2).mapPartitions(with_ids).count()
