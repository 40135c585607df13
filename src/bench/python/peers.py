"""The methods that clonedelta is compared with. Each gives its calls as donor, junction and up."""

import functools
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import common
import numpy as np
import polars as pl
from scipy import stats

FDR = 0.05
CALLS = {"donor": pl.String, "junction": pl.String, "up": pl.Boolean}


def edger_command(shared: Path, sheet: Path, out: Path) -> list[str]:
    script = common.require(shared / "peers" / "edger.R", "Give the folder that holds peers/edger.R as --shared.")
    return ["Rscript", str(script), str(sheet), str(out)]


def vdjtools_command(sheet: Path, out: Path) -> list[str]:
    return [sys.executable, str(Path(__file__).with_name("vdjtools_dynamics.py")), str(sheet), str(out)]


def significant(path: Path) -> pl.DataFrame:
    """The calls in a table of donor, junction, log2_fold and q."""
    tested = pl.read_csv(path, separator="\t", schema_overrides={"log2_fold": pl.Float64, "q": pl.Float64})
    return tested.filter(pl.col("q") <= FDR).select("donor", "junction", up=pl.col("log2_fold") > 0)


def edger(shared: Path, sheet: Path) -> pl.DataFrame:
    target = sheet.with_name("edger.tsv")
    return significant(common.cached(target, lambda out: subprocess.run(edger_command(shared, sheet, out), check=True)))


def vdjtools(sheet: Path) -> pl.DataFrame:
    target = sheet.with_name("vdjtools.tsv")
    return significant(common.cached(target, lambda out: subprocess.run(vdjtools_command(sheet, out), check=True)))


def pooled_counts(sheet: Path) -> Iterator[tuple[str, pl.DataFrame]]:
    """For each donor of two times, every junction's summed counts n1 and n2."""
    samples = common.read_csv(sheet)
    for donor in dict.fromkeys(sample["donor"] for sample in samples):
        own = [sample for sample in samples if sample["donor"] == donor]
        rows = pl.concat(
            pl.read_csv(sheet.parent / sample["path"], separator="\t", columns=["cloneCount", "nSeqCDR3"]).select(
                junction="nSeqCDR3",
                n1=pl.col("cloneCount") * int(sample["time"] == own[0]["time"]),
                n2=pl.col("cloneCount") * int(sample["time"] != own[0]["time"]),
            )
            for sample in own
        )
        yield donor, rows.group_by("junction").sum()


def binomial(sheet: Path) -> pl.DataFrame:
    """The two-sided binomial test of n2 given n1 + n2, on clones with 10 counts or more, with BH."""

    def test(out: Path) -> None:
        tables = []
        for donor, counts in pooled_counts(sheet):
            share = counts["n2"].to_numpy().sum() / counts.select("n1", "n2").to_numpy().sum()
            tested = counts.filter(pl.col("n1") + pl.col("n2") >= 10)
            n1, n2 = tested["n1"].to_numpy(), tested["n2"].to_numpy()
            law = stats.binom(n1 + n2, share)
            q = stats.false_discovery_control(np.minimum(1, 2 * np.minimum(law.cdf(n2), law.sf(n2 - 1))))
            with np.errstate(divide="ignore"):
                fold = np.log2(n2 / share) - np.log2(n1 / (1 - share))
            tables.append(pl.DataFrame({"donor": donor, "junction": tested["junction"], "log2_fold": fold, "q": q}))
        pl.concat(tables).write_csv(out, separator="\t")

    return significant(common.cached(sheet.with_name("binomial.tsv"), test))


def our_calls(results: Path, where: str = "true") -> pl.DataFrame:
    rows = common.table(results, "clones", f"call <> 'none' and {where}")
    calls = [
        (donor, junction, call == "expanded") for donor, junction, call in rows["donor", "junction", "call"].rows()
    ]
    return pl.DataFrame(calls, schema=CALLS, orient="row")


def compare(shared: Path, sheet: Path, results: Path) -> dict[str, pl.DataFrame]:
    """Every method's calls on a cohort. Ours come from one run with no option but the FDR."""
    theirs = {"edgeR": edger(shared, sheet), "binomial test": binomial(sheet), "vdjtools": vdjtools(sheet)}
    common.analyse(sheet, results, f"--fdr {FDR}")
    return {
        "clonedelta `--fdr 0.05`": our_calls(results),
        "clonedelta, default threshold": our_calls(results, "least(p_not_expanded, p_not_contracted) < 0.025"),
        **theirs,
    }


def judge(calls: pl.DataFrame, cohort: Path, donor: str) -> tuple[int, int]:
    """A donor's true and false calls. A true one names a responder, and the way it moved from s0."""
    later = [row for row in common.read_csv(cohort / "truth.csv") if row["donor"] == donor][-1]
    own = calls.filter(pl.col("donor") == donor)
    right = own.join(responders(cohort / later["path"], float(later["s0"])), on=["junction", "up"]).height
    return right, own.height - right


@functools.cache
def responders(truth: Path, s0: float) -> pl.DataFrame:
    clones = pl.read_csv(truth, separator="\t", columns=["junction", "responds_15", "s_15"])
    return clones.filter("responds_15").select("junction", up=pl.col("s_15") > s0)
