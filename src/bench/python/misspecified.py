"""Cohorts that break one assumption of the model, drawn clone by clone with NumPy and none of our code."""

from pathlib import Path

import common
import numpy as np
import numpy.typing as npt
import polars as pl

CLONES, READS, NU, A, GAMMA, ALPHA, SBAR = 10_000_000, 400_000, 2.1, 0.6, 1.05, 0.02, 0.8
SIZE_SIGMA, NOISE_SIGMA, FOLD = 2.5, 0.4, 8
KINDS = ("log-normal-sizes", "log-normal-noise", "fixed-fold")

Floats = npt.NDArray[np.float64]
Integers = npt.NDArray[np.int64]


def sizes(kind: str, random: np.random.Generator) -> Floats:
    """Clone sizes up to a factor."""
    if kind == "log-normal-sizes":
        return random.lognormal(0, SIZE_SIGMA, CLONES)
    return random.pareto(NU - 1, CLONES) + 1


def displacements(kind: str, random: np.random.Generator) -> Floats:
    effects = np.log(FOLD) if kind == "fixed-fold" else random.laplace(0, SBAR, CLONES)
    return np.where(random.random(CLONES) < ALPHA, effects, 0)


def counts(kind: str, random: np.random.Generator, size: Floats) -> Integers:
    mean = READS * size / size.sum()
    if kind == "log-normal-noise":
        rate = mean * random.lognormal(-(NOISE_SIGMA**2) / 2, NOISE_SIGMA, CLONES)
    else:
        excess = A * mean ** (GAMMA - 1)
        rate = random.gamma(mean / excess, excess)
    return np.asarray(random.poisson(rate), dtype=np.int64)


def receptors(numbers: Integers) -> pl.DataFrame:
    """An in-frame junction for each number below 10^7, with a codon for each of its digits."""
    codons = ["GGG", "ACA", "CAG", "AGC", "CTA", "GAC", "CCT", "TAC", "AAC", "GTG"]
    digits = pl.Series(numbers).cast(pl.String).str.zfill(7)
    return pl.DataFrame(
        {
            "junction": "TGTGCCAGCAGC" + digits.str.replace_many(list("0123456789"), codons) + "GAGCAGTACTTC",
            "junction_aa": "CASS" + digits.str.replace_many(list("0123456789"), list("GTQSLDPYNV")) + "EQYF",
        }
    )


def write_cohort(kind: str, donors: int, folder: Path) -> None:
    """Writes the files that `clonedelta simulate` would, with as much of the truth as the studies read."""
    folder.mkdir()
    samples, truths = [], []
    for number in range(1, donors + 1):
        donor, random = f"D{number}", np.random.default_rng([KINDS.index(kind), number])
        earlier, moved = sizes(kind, random), displacements(kind, random)
        later = earlier * np.exp(moved)
        drawn = {
            (time, replicate): counts(kind, random, size)
            for time, size in (("0", earlier), ("15", later))
            for replicate in ("R1", "R2")
        }
        seen = np.flatnonzero(np.any([values > 0 for values in drawn.values()], axis=0))
        clones = receptors(seen)
        for (time, replicate), values in drawn.items():
            name = f"{donor}_{time}_{replicate}.tsv.gz"
            common.write_clones(folder / name, clones.with_columns(count=values[seen]))
            samples.append({"donor": donor, "time": time, "replicate": replicate, "path": name})
        s0 = float(np.log(earlier.sum() / later.sum()))
        truths.append({"donor": donor, "time": "15", "s0": s0, "path": f"{donor}_truth.tsv.gz"})
        clones.with_columns(responds_15=moved[seen] != 0, s_15=moved[seen] + s0).drop("junction_aa").write_csv(
            folder / f"{donor}_truth.tsv.gz", separator="\t", compression="gzip", compression_level=1
        )
    pl.DataFrame(truths).write_csv(folder / "truth.csv")
    common.write_sheet(folder / "samples.csv", samples)
