"""Prints the table in docs/which-algorithm.md. Run it with `python -m tools.guide_table`."""

from collections.abc import Sequence

import numpy as np

import ants
from ants.common.arrays import Floats
from ants.studies.findings import Findings
from ants.studies.tables import as_markdown

BUDGET = 10_000
DIMENSIONS = (2, 10)
BBOB = [name for name, entry in ants.BENCHMARKS.items() if entry.family == "BBOB"]
BBOB_RUNS = 5
VESSEL_RUNS = 20

# The variables are the thicknesses of the shell and the heads, the radius, and the length.
VESSEL = ants.formula(
    "0.6224 x1 x3 x4 + 1.7781 x2 x3^2 + 3.1661 x1^2 x4 + 19.84 x1^2 x3",
    [(0.0625, 6.1875), (0.0625, 6.1875), (10, 200), (10, 200)],
    subject_to=[
        "x1 >= 0.0193 x3",
        "x2 >= 0.00954 x3",
        "pi x3^2 x4 + (4/3) pi x3^3 >= 1296000",
        "x4 <= 240",
    ],
)
LOWEST_COST = 5885.33
"""This is the cost of the vessel with the length 200 that just meets the first three limits."""


def on_bbob(dim: int, solvers: Sequence[str], runs: int = BBOB_RUNS) -> Findings:
    problems = [ants.benchmark(name, dim=dim) for name in BBOB]
    return ants.compare(problems, solvers, runs=runs, budget=BUDGET, workers=1)


def excess_on_vessel(solver: str, runs: int = VESSEL_RUNS) -> Floats:
    """Return how far each run ends above the lowest cost, in percent."""
    findings = ants.compare(VESSEL, solver, runs=runs, budget=BUDGET, workers=1)
    costs: Floats = np.array([run["value"] or np.inf for run in findings.runs()])
    return 100 * (costs / LOWEST_COST - 1)


def solved(findings: Findings, solver: str) -> float:
    """Return the share of a solver's runs that reached an error of 1e-8."""
    return float(np.mean([row["success"] for row in findings.table() if row["solver"] == solver]))


def report() -> str:
    names = list(ants.SOLVERS)
    columns = {"Algorithm": [solver.title for solver in ants.SOLVERS.values()]}
    verdicts = []
    for dim in DIMENSIONS:
        findings = on_bbob(dim, names)
        ranking = findings.ranking()
        assert ranking is not None
        columns[f"Rank, {dim}-D"] = [f"{rank:.1f}" for rank in ranking.mean_ranks]
        columns[f"Solved, {dim}-D"] = [f"{solved(findings, name):.0%}" for name in names]
        verdicts.append(f"With {dim} variables: {ranking.text}")
    excesses = [excess_on_vessel(name) for name in names]
    columns["Vessel, median"] = [f"{np.median(runs):.1f}%" for runs in excesses]
    columns["Vessel, worst"] = [f"{runs.max():.1f}%" for runs in excesses]
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return "\n\n".join([as_markdown([list(columns), *rows]), *verdicts])


if __name__ == "__main__":
    print(report())
