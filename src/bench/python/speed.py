"""Times clonedelta, edgeR, vdjtools and gzip -dc in turn, as whole processes, and prints ratios of medians."""

import functools
import gzip
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
import zlib
from dataclasses import dataclass
from pathlib import Path

import common
import peers
from common import Row

FOLDER = common.WORK / "speed"
PROGRAMS = ["clonedelta", "edgeR", "vdjtools", "gzip"]


@dataclass(frozen=True)
class Scenario:
    donors: int
    programs: tuple[str, ...] = ("clonedelta", "gzip")
    tenfold: bool = False
    rerun: bool = False
    scaled_from: str | None = None
    once: bool = False


SCENARIOS = {
    "1-donor": Scenario(1, tuple(PROGRAMS)),
    "12-donors": Scenario(12, tuple(PROGRAMS)),
    "rerun": Scenario(12, ("clonedelta",), rerun=True, scaled_from="12-donors"),
    "120-donors": Scenario(120, ("clonedelta", "vdjtools", "gzip"), scaled_from="12-donors", once=True),
    "tenfold-rows": Scenario(1, ("clonedelta", "edgeR", "gzip"), tenfold=True, scaled_from="1-donor", once=True),
}


@dataclass(frozen=True)
class Timing:
    seconds: float
    gigabytes: float
    stages: dict[str, float]


def write_tenfold(source: Path, target: Path) -> None:
    """Writes each row ten times, told apart by a codon put into the junction."""
    codons = ["GGG", "GGA", "GGC", "GGT", "GCG", "GCA", "GCC", "GCT", "ACG", "ACA"]
    with gzip.open(source, "rt") as rows, gzip.open(target, "wt", compresslevel=4) as out:
        header = rows.readline()
        out.write(header)
        column = next(i for i, name in enumerate(header.split("\t")) if name.strip() in ("nSeqCDR3", "N. Seq. CDR3"))
        for row in rows:
            fields = row.split("\t")
            before = "\t".join([*fields[:column], fields[column][:9]])
            after = "\t".join([fields[column][9:], *fields[column + 1 :]])
            out.write("".join(before + codon + after for codon in codons))


def write_cohort(sheet: Path, scenario: Scenario, folder: Path) -> None:
    """Copies one donor's tables under each name, so that no program can tell that they are the same file."""
    folder.mkdir()
    samples = []
    for number in range(1, scenario.donors + 1):
        for index, sample in enumerate(common.read_csv(sheet)):
            name = f"S{number}_{index}.tsv.gz"
            (write_tenfold if scenario.tenfold else shutil.copyfile)(sheet.parent / sample["path"], folder / name)
            samples.append({**sample, "donor": f"S{number}", "path": name})
    common.write_sheet(folder / "samples.csv", samples)


def measure(program: str, sheet: Path, shared: Path, fresh: bool) -> Timing:
    """One run's wall time, and the peak resident memory of its largest process."""
    results, table = FOLDER / "results", FOLDER / f"{program}.tsv"
    if program == "clonedelta":
        if fresh:
            shutil.rmtree(results, ignore_errors=True)
        command = [str(common.LAUNCHER), "run", "--samples", str(sheet), "--out", str(results)]
    elif program == "gzip":
        command = ["gzip", "-dc", *(str(sheet.parent / sample["path"]) for sample in common.read_csv(sheet))]
    else:
        command = (
            peers.edger_command(shared, sheet, table) if program == "edgeR" else peers.vdjtools_command(sheet, table)
        )
    # A child of this process would inherit its peak memory, so GNU time starts the program.
    usage = FOLDER / "usage.txt"
    timer = [str(common.require(Path("/usr/bin/time"), "Install GNU time.")), "-f", "%M", "-o", str(usage)]
    environment = {**os.environ, "CLONEDELTA_HEAP": "4g"}
    with (FOLDER / f"{program}.log").open("w") as log:
        start = time.perf_counter()
        code = subprocess.run([*timer, *command], stdout=subprocess.DEVNULL, stderr=log, env=environment).returncode
        seconds = time.perf_counter() - start
    if code != 0:
        sys.exit(f"error: {program} ended with {code}; see {log.name}")
    stages = json.loads((results / "run.json").read_text())["timings"] if program == "clonedelta" and fresh else {}
    print(f"{program}: {seconds:.1f} s", file=sys.stderr)
    return Timing(seconds, int(usage.read_text()) * 1024 / 1e9, stages)


def median(timings: list[Timing]) -> float:
    return statistics.median(timing.seconds for timing in timings)


def report(timings: dict[str, dict[str, list[Timing]]]) -> list[str]:
    rows: list[Row] = []
    ours = {name: programs["clonedelta"] for name, programs in timings.items() if "clonedelta" in programs}
    for name, programs in timings.items():
        base = SCENARIOS[name].scaled_from or ""
        for program, runs in programs.items():
            seconds = [run.seconds for run in runs]
            smaller = timings.get(base, {}).get(program)
            rows.append(
                {
                    "Scenario": name,
                    "Program": program,
                    "Median (s)": f"{median(runs):.1f}",
                    "Range (s)": f"{min(seconds):.1f} to {max(seconds):.1f}",
                    "Peak memory (GB)": f"{max(run.gigabytes for run in runs):.2f}",
                    "Time over clonedelta's": f"{median(runs) / median(ours[name]):.2f}" if name in ours else "",
                    "Scaling": f"{median(runs) / median(smaller):.2f} x {base}" if smaller else "",
                }
            )
    staged = {name: runs for name, runs in ours.items() if runs[0].stages}
    stages = [
        {"Stage (s)": stage}
        | {name: f"{statistics.median(run.stages.get(stage, 0) for run in runs):.1f}" for name, runs in staged.items()}
        for stage in dict.fromkeys(stage for runs in staged.values() for stage in runs[0].stages)
    ]
    return [common.markdown(table) for table in (rows, stages) if table]


def main() -> None:
    options = common.parser(__doc__, "yellow-fever --scenarios 1-donor 12-donors --repeats 3")
    options.add_argument("data", type=Path, help="a folder whose samples.csv lists one donor's gzipped MiXCR tables")
    options.add_argument("--scenarios", nargs="+", choices=SCENARIOS, default=list(SCENARIOS), help="default: all")
    options.add_argument("--programs", nargs="+", choices=PROGRAMS, default=PROGRAMS, help="default: all")
    repeats = "default: 3; the two large scenarios run once"
    options.add_argument("--repeats", type=int, choices=range(1, 100), metavar="N", default=3, help=repeats)
    common.add_shared_option(options)
    chosen = options.parse_args()
    source = common.require(chosen.data.resolve() / "samples.csv", "Give a folder with one donor's sample sheet.")
    if len({sample["donor"] for sample in common.read_csv(source)}) != 1:
        sys.exit(f"error: {source} must list exactly one donor.")
    cohorts = FOLDER / f"{zlib.crc32(bytes(source)):08x}"
    FOLDER.mkdir(parents=True, exist_ok=True)
    if "clonedelta" in chosen.programs:
        print("An untimed run, in which the launcher builds if it must:", file=sys.stderr)
        measure("clonedelta", common.ROOT / "datasets" / "demo" / "samples.csv", chosen.shared, fresh=True)

    timings: dict[str, dict[str, list[Timing]]] = {}
    for name in chosen.scenarios:
        scenario = SCENARIOS[name]
        folder = cohorts / f"{scenario.donors}{'-tenfold' if scenario.tenfold else ''}"
        sheet = common.cached(folder, functools.partial(write_cohort, source, scenario)) / "samples.csv"
        timings[name] = {program: [] for program in scenario.programs if program in chosen.programs}
        print(f"{name}:", file=sys.stderr)
        if scenario.rerun and timings[name]:
            measure("clonedelta", sheet, chosen.shared, fresh=True)
        for _ in range(1 if scenario.once else chosen.repeats):
            for program, runs in timings[name].items():
                runs.append(measure(program, sheet, chosen.shared, fresh=not scenario.rerun))
    common.publish("speed", *report(timings))


if __name__ == "__main__":
    main()
