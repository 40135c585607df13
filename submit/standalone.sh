#!/usr/bin/env bash
# Submits to a standalone cluster, with the driver on this machine. Every worker must see the paths.
#
#   SPARK_MASTER=spark://master:7077 submit/standalone.sh run --samples /data/samples.csv --out /data/results
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

exec spark-submit \
  --master "${SPARK_MASTER:?set it to spark://HOST:PORT}" \
  --properties-file "${SPARK_PROPERTIES:-$root/conf/spark-cluster.conf}" \
  "${CLONEDELTA_JAR:-$root/target/clonedelta.jar}" "$@"
