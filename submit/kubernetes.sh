#!/usr/bin/env bash
# Submits to Kubernetes in cluster mode. The image is Spark's, on Java 17, with clonedelta.jar added
# (and hadoop-aws, for S3). The service account must be allowed to create pods.
#
#   SPARK_MASTER=k8s://https://HOST:6443 SPARK_IMAGE=IMAGE \
#     submit/kubernetes.sh run --samples s3a://cohort/samples.csv --out s3a://cohort/results
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

exec spark-submit \
  --master "${SPARK_MASTER:?set it to k8s://https://HOST:PORT}" \
  --deploy-mode cluster \
  --name clonedelta \
  --class org.clonedelta.cli.Main \
  --properties-file "${SPARK_PROPERTIES:-$root/conf/spark-cluster.conf}" \
  --conf "spark.executor.instances=${EXECUTORS:-8}" \
  --conf "spark.kubernetes.container.image=${SPARK_IMAGE:?set it to the image with the jar}" \
  --conf "spark.kubernetes.namespace=${NAMESPACE:-default}" \
  --conf "spark.kubernetes.authenticate.driver.serviceAccountName=${SERVICE_ACCOUNT:-spark}" \
  "${CLONEDELTA_JAR:-local:///opt/clonedelta/clonedelta.jar}" "$@"
