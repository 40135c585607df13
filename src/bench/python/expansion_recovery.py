"""Refits (sbar, alpha) = (1, 0.01) in 50 mouse-sized repertoires and a human-sized one, the latter beside edgeR."""

from pathlib import Path

import common
import numpy as np
import numpy.typing as npt
import peers
import polars as pl
from common import Row
from matplotlib.figure import Figure
from scipy import stats

TRUTH = {"sbar": 1.0, "alpha": 0.01}
MICE = 50
FIT = "--noise poisson --prior one-sided-exponential"
DESIGN = f"{FIT} --nu 2 --sbar {TRUTH['sbar']} --alpha {TRUTH['alpha']} --replicates 2,1"
FOLDER = common.WORK / "expansion-recovery"
ELLIPSE = stats.chi2.ppf(0.95, 2)
Floats = npt.NDArray[np.float64]


def log_covariance(fit: Row) -> Floats:
    """The covariance of (ln sbar, ln alpha), in which the likelihood is closer to quadratic."""
    errors = np.array([[fit["sbar_se"] ** 2, fit["alpha_sbar_cov"]], [fit["alpha_sbar_cov"], fit["alpha_se"] ** 2]])
    values = [fit[name] for name in TRUTH]
    return np.asarray(errors / np.outer(values, values))


def spread(name: str, covariance: Floats) -> Row:
    sd = np.sqrt(np.diag(covariance))
    correlation = covariance[0, 1] / sd.prod()
    return {
        "": name,
        "SD of ln s̄": f"{sd[0]:.2f}",
        "SD of ln alpha": f"{sd[1]:.2f}",
        "Correlation": f"{correlation:.2f}",
    }


def draw(estimates: Floats, covariance: Floats, path: Path) -> None:
    angles = np.linspace(0, 2 * np.pi, 200)
    circle = np.sqrt(ELLIPSE) * np.array([np.cos(angles), np.sin(angles)])
    truth = np.array(list(TRUTH.values()))
    figure = Figure(figsize=(5.5, 4), layout="constrained")
    axes = figure.subplots()
    axes.loglog(*(truth[:, None] * np.exp(np.linalg.cholesky(covariance) @ circle)), "k", label="95% Fisher ellipse")
    axes.loglog(*estimates.T, "x", color="tab:blue", label="one mouse")
    axes.loglog(*truth, "o", color="tab:red", label="truth")
    axes.set(xlabel=r"typical effect $\bar s$", ylabel=r"responding fraction $\alpha$")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("{x:g}")
    axes.legend()
    figure.savefig(path, dpi=110)


def mice() -> None:
    cohort = common.simulate(FOLDER / "mice", f"{DESIGN} --donors {MICE} --clones 1e6 --reads 1e4 --seed 1")
    results = common.analyse(cohort / "samples.csv", FOLDER / "mice-results", FIT)
    rows = common.table(results, "comparisons", "selected")
    estimated = rows.filter(pl.col("status").is_in(["ok", "at_bound"]) & pl.col("response_detected"))
    fits = estimated.drop_nulls(["sbar_se", "alpha_se", "alpha_sbar_cov"]).to_dicts()
    estimates = np.array([[fit[name] for name in TRUTH] for fit in fits])
    errors = np.log(estimates / list(TRUTH.values()))
    covariances = np.array([log_covariance(fit) for fit in fits])
    covered = sum(
        error @ np.linalg.solve(own, error) <= ELLIPSE for error, own in zip(errors, covariances, strict=True)
    )
    typical = np.median(covariances, axis=0)
    draw(estimates, typical, common.WORK / "expansion-recovery.png")
    medians = np.median(estimates, axis=0)
    common.publish(
        "expansion-recovery-mice",
        common.statuses(rows, MICE)
        + f"A response was detected in {estimated.height}, and {len(fits)} of those have a covariance.\n"
        + f"Their median s̄ is {medians[0]:.2f} and their median alpha {medians[1]:.4f}.\n"
        + f"A mouse's own 95% ellipse holds the truth in {covered} of {len(fits)}.\n",
        common.markdown(
            [spread("Scatter of the estimates", np.cov(errors.T)), spread("Median Fisher ellipse", typical)]
        ),
    )


def human(shared: Path) -> None:
    cohort = common.simulate(FOLDER / "human", f"{DESIGN} --donors 1 --clones 1e9 --reads 2e6 --seed 2")
    theirs = peers.edger(shared, cohort / "samples.csv")
    results = common.analyse(cohort / "samples.csv", FOLDER / "human-results", f"{FIT} --fdr {peers.FDR}")
    rows = common.table(results, "comparisons", "selected")
    fit, truth = rows.to_dicts()[0], common.read_csv(cohort / "truth.csv")[-1]
    lists = {"edgeR": theirs, "clonedelta": peers.our_calls(results)}
    common.publish(
        "expansion-recovery-human",
        common.statuses(rows, 1) + f"{int(truth['observed_clones']):,} clones were observed.\n",
        common.markdown(
            [
                {
                    "Parameter": f"`{name}`",
                    "Truth": f"{float(truth[name]):.4g}",
                    "Estimate": f"{fit[name]:.4g} ± {fit[f'{name}_se']:.2g}",
                }
                for name in ("alpha", "sbar", "s0")
            ]
        ),
        common.markdown(
            [
                {
                    "List at 5% FDR": method,
                    "Calls": calls.height,
                    "False": peers.judge(calls, cohort, "D1")[1],
                    "Over observed clones": f"{calls.height / int(truth['observed_clones']):.2g}",
                    "Over all clones": f"{calls.height / int(truth['clones']):.2g}",
                }
                for method, calls in lists.items()
            ]
        ),
    )


def main() -> None:
    options = common.parser(__doc__, "--only mice")
    options.add_argument("--only", choices=["mice", "human"])
    common.add_shared_option(options)
    chosen = options.parse_args()
    if chosen.only != "human":
        mice()
    if chosen.only != "mice":
        human(chosen.shared)


if __name__ == "__main__":
    main()
