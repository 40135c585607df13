"""Counts each method's calls in real triplicates, with one held out as a pretended later time, and between times."""

from collections.abc import Iterator
from pathlib import Path

import common
import peers
import polars as pl

FOLDER = common.WORK / "real-replicates"
# Each data set's columns for the count, the nucleotides and the amino acids.
COLUMNS = {"covid": ("count", "cdr3nt", "CDR3_beta"), "fest": ("count (templates/reads)", "nucleotide", "aminoAcid")}


def designs(shared: Path) -> Iterator[tuple[str, str, list[Path], list[Path]]]:
    """Each comparison's name and data set, and its earlier and later tables."""
    for name in COLUMNS:
        sheet = common.require(shared / "real" / name / "samples.csv", "Give the folder that holds real/ as --shared.")
        times: dict[str, list[Path]] = {}
        for sample in common.read_csv(sheet):
            times.setdefault(sample["time"], []).append(sheet.parent / sample["path"])
        for time, paths in times.items():
            for number, held in enumerate(paths, 1):
                yield f"{name}-{time}-held-out.{number}", name, [path for path in paths if path != held], [held]
        baseline, *others = times
        for time in others:
            yield f"{name}-{baseline}-to-{time}.1", name, times[baseline], times[time]


def write_cohort(shared: Path, folder: Path) -> None:
    """Rewrites the tables in one format that all methods read, each comparison as a donor of its own."""
    folder.mkdir()
    samples = []
    for donor, name, earlier, later in designs(shared):
        for time, paths in enumerate((earlier, later)):
            for replicate, path in enumerate(paths, 1):
                count, junction, protein = COLUMNS[name]
                rows = pl.read_csv(path, separator="\t", infer_schema=False).select(
                    count=pl.col(count).cast(pl.Int64), junction=junction, junction_aa=pl.col(protein).fill_null("X")
                )
                file = f"{donor}_{time}_{replicate}.tsv.gz"
                common.write_clones(folder / file, rows)
                samples.append({"donor": donor, "time": time, "replicate": replicate, "path": file})
    common.write_sheet(folder / "samples.csv", samples)


def main() -> None:
    options = common.parser(__doc__, "--shared ../shared")
    common.add_shared_option(options)
    shared = options.parse_args().shared
    sheet = common.cached(FOLDER / "cohort", lambda out: write_cohort(shared, out)) / "samples.csv"
    calls = peers.compare(shared, sheet, FOLDER / "results")
    groups: dict[str, list[str]] = {}
    for donor in dict.fromkeys(sample["donor"] for sample in common.read_csv(sheet)):
        groups.setdefault(donor.split(".")[0], []).append(donor)
    rows = [
        {"Comparison": group}
        | {
            method: ", ".join(str(own.filter(pl.col("donor") == donor).height) for donor in donors)
            for method, own in calls.items()
        }
        for group, donors in groups.items()
    ]
    fits = common.table(FOLDER / "results", "comparisons", "selected")
    common.publish("real-replicates", common.markdown(rows), common.statuses(fits, sum(map(len, groups.values()))))


if __name__ == "__main__":
    main()
