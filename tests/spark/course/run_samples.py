"""Runs each sample that is named on the command line, and prints its result as a line of JSON."""

import json
import runpy
import sys

from pyspark import SparkConf, SparkContext

for path in sys.argv[1:]:
    sample = runpy.run_path(path)
    conf = sample.get("conf") or SparkConf()
    conf.setMaster("local[2]").setAppName("Stagecraft")
    conf.set("spark.driver.host", "localhost").set("spark.driver.bindAddress", "127.0.0.1")
    conf.set("spark.ui.enabled", "false").set("spark.ui.showConsoleProgress", "false")
    with SparkContext(conf=conf) as sc:
        print(json.dumps(sample["job"](sc)), flush=True)
