"""Runs clonedelta on a schedule, and announces its results as an Asset.

The deployment is described by environment variables, on the DAG processor and on the workers:

| Variable | Meaning |
|---|---|
| `CLONEDELTA_JAR` | the application jar |
| `CLONEDELTA_SAMPLES` | the sample sheet, or else `CLONEDELTA_STORE`, a Parquet store |
| `CLONEDELTA_OUT` | the results folder, which is also the Asset's URI |
| `CLONEDELTA_SCHEDULE` | a cron line; `@daily` if unset |
| `CLONEDELTA_CONNECTION` | the Spark connection; `clonedelta_spark` if unset |
| `CLONEDELTA_PROPERTIES` | a file of Spark settings; optional |
"""

import os
import re
from datetime import UTC, datetime, timedelta

from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from airflow.sdk import DAG, Asset, BaseHook, Context, Param, get_current_context, task
from airflow.sdk.exceptions import AirflowException, AirflowFailException, AirflowNotFoundException

USER_ERROR = 2
DONORS_FAILED = 3

CONNECTION = os.environ.get("CLONEDELTA_CONNECTION", "clonedelta_spark")
OUT = os.environ.get("CLONEDELTA_OUT", "/data/clonedelta/results")
RESULTS = Asset(name="clonedelta_results", uri=OUT)


def exit_code(failure: AirflowException) -> int | None:
    """The job's exit code, which the provider gives only in the text of its error."""
    found = re.search(r"Error code is: (\d+)\.(?: Kubernetes spark exit code is: (\d+))?", str(failure))
    return int(found[2] or found[1]) if found else None


class ClonedeltaOperator(SparkSubmitOperator):
    """Submits `clonedelta run`, and tells its exit codes apart, which the provider does not."""

    def execute(self, context: Context) -> None:
        try:
            BaseHook.get_connection(CONNECTION)
        except AirflowNotFoundException as missing:
            # The provider would submit to YARN instead.
            raise AirflowFailException(f"Create the Spark connection '{CONNECTION}'.") from missing

        params = context["params"]
        if bool(params["samples"]) == bool(params["store"]):
            raise AirflowFailException("Give one of the parameters 'samples' and 'store'.")
        source = "samples" if params["samples"] else "store"
        # Built here, not by a template, so that a path reaches the job exactly as it was typed.
        self.application_args = ["run", f"--{source}={params[source]}", f"--out={OUT}", *(params["options"] or [])]
        if params["force"]:
            self.application_args.append("--force")

        donors_failed = False
        try:
            super().execute(context)
        except AirflowException as failure:
            code = exit_code(failure)
            if code == USER_ERROR:
                raise AirflowFailException("clonedelta refused to run; the log above says why.") from failure
            if code != DONORS_FAILED:
                raise
            donors_failed = True
        context["outlet_events"][RESULTS].extra = {"donors_failed": donors_failed}
        context["ti"].xcom_push(key="donors_failed", value=donors_failed)


@task(retries=0)
def require_all_donors() -> None:
    """Fails the DAG run, once the other donors' results have been announced."""
    if get_current_context()["ti"].xcom_pull(task_ids="run", key="donors_failed"):
        raise AirflowFailException(f"Some donors failed. The table {OUT}/donors names them, with the cause.")


with DAG(
    dag_id="clonedelta",
    doc_md=__doc__,
    schedule=os.environ.get("CLONEDELTA_SCHEDULE", "@daily"),
    start_date=datetime(2025, 1, 1, tzinfo=UTC),
    catchup=False,
    max_active_runs=1,
    params={
        "samples": Param(os.environ.get("CLONEDELTA_SAMPLES"), type=["null", "string"], description="The sample sheet"),
        "store": Param(os.environ.get("CLONEDELTA_STORE"), type=["null", "string"], description="Or a Parquet store"),
        "options": Param([], type=["null", "array"], items={"type": "string"}, description="Such as --fdr=0.05"),
        "force": Param(False, type="boolean", description="Recompute every donor"),
    },
):
    run = ClonedeltaOperator(
        task_id="run",
        name="clonedelta",
        conn_id=CONNECTION,
        application=os.environ.get("CLONEDELTA_JAR", "/opt/clonedelta/lib/clonedelta.jar"),
        java_class="org.clonedelta.cli.Main",
        properties_file=os.environ.get("CLONEDELTA_PROPERTIES"),
        # With the default, YARN cluster mode is refused. A new submission finishes a dead one's work.
        durable=False,
        retries=2,
        # Longer than the lease that a dead run keeps on the results folder.
        retry_delay=timedelta(minutes=2),
        outlets=[RESULTS],
    )
    run >> require_all_donors()
