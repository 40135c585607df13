"""Counts the true and false calls of clonedelta and its peers, on simulated donors with 2 + 2 replicates."""

import math
import statistics
from pathlib import Path

import common
import misspecified
import peers
from common import Row
from misspecified import ALPHA, CLONES, GAMMA, NU, READS, SBAR, A

DONORS = 10
BASE = f"--donors {DONORS} --clones {CLONES} --nu {NU} --a {A} --gamma {GAMMA} --sbar {SBAR}"
SIMULATED = {
    "model": f"{BASE} --reads {READS} --noise negative-binomial --alpha {ALPHA} --seed 1",
    "no-response": f"{BASE} --reads {READS} --noise negative-binomial --alpha 0 --seed 2",
    "read-counts": f"{BASE} --reads 2e6 --noise amplified --log10-m 5 --k 1 --alpha {ALPHA} --seed 3",
}
SETTINGS = [*SIMULATED, *misspecified.KINDS]


def cohort(setting: str) -> Path:
    folder = common.WORK / "calls" / setting
    if setting in SIMULATED:
        return common.simulate(folder, SIMULATED[setting])
    return common.cached(folder, lambda out: misspecified.write_cohort(setting, DONORS, out))


def score(method: str, outcomes: list[tuple[int, int]], edger_true: int) -> Row:
    """A donor without calls has a false discovery proportion of 0."""
    proportions = [wrong / max(1, right + wrong) for right, wrong in outcomes]
    right, wrong = (sum(column) for column in zip(*outcomes, strict=True))
    error = statistics.stdev(proportions) / math.sqrt(len(outcomes))
    return {
        "Method": method,
        "True calls": f"{right / len(outcomes):.1f}",
        "False calls": f"{wrong / len(outcomes):.1f}",
        "Mean FDP": f"{statistics.mean(proportions):.3f} ± {error:.3f}",
        "Worst FDP": f"{max(proportions):.2f}",
        "True calls over edgeR's": f"{right / edger_true:.2f}" if edger_true else "",
    }


def study(setting: str, shared: Path) -> None:
    folder = cohort(setting)
    results = folder.with_name(f"{setting}-results")
    outcomes = {
        method: [peers.judge(calls, folder, f"D{number}") for number in range(1, DONORS + 1)]
        for method, calls in peers.compare(shared, folder / "samples.csv", results).items()
    }
    edger_true = sum(right for right, _ in outcomes["edgeR"])
    fits = common.table(results, "comparisons", "selected")
    nulls = common.table(results, "null_models", "selected")
    common.publish(
        f"calls-{setting}",
        f"### {setting}\n",
        common.markdown([score(method, own, edger_true) for method, own in outcomes.items()]),
        common.statuses(fits, DONORS)
        + f"A response was detected in {fits['response_detected'].sum()}.\n"
        + f"Selected noise models: {sorted(nulls['model'].value_counts().rows())}; "
        + f"{nulls['misfit'].sum()} of {nulls.height} were flagged as misfits.\n",
    )


def main() -> None:
    options = common.parser(__doc__, "--settings model fixed-fold")
    options.add_argument("--settings", nargs="+", choices=SETTINGS, default=SETTINGS, help="default: all")
    common.add_shared_option(options)
    chosen = options.parse_args()
    for setting in chosen.settings:
        study(setting, chosen.shared)


if __name__ == "__main__":
    main()
