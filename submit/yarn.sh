#!/usr/bin/env bash
# Submits to YARN in cluster mode. HADOOP_CONF_DIR names the cluster; paths are on its HDFS.
#
#   submit/yarn.sh run --samples /cohort/samples.csv --out /cohort/results
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

exec spark-submit \
  --master yarn \
  --deploy-mode cluster \
  --queue "${YARN_QUEUE:-default}" \
  --num-executors "${EXECUTORS:-8}" \
  --properties-file "${SPARK_PROPERTIES:-$root/conf/spark-cluster.conf}" \
  "${CLONEDELTA_JAR:-$root/target/clonedelta.jar}" "$@"
