"""Prints the table in docs/constraints.md. Run it with `python -m tools.constraint_table`."""

from math import inf

import numpy as np
from scipy.optimize import Bounds, NonlinearConstraint, differential_evolution

import ants
from ants.common.arrays import Floats
from ants.problems.catalogue import CONSTRAINED
from ants.problems.constraints import violations_of
from ants.studies.tables import as_markdown

BUDGET = 5000
SEEDS = range(1, 11)
NAMES = [name for name, entry in ants.BENCHMARKS.items() if entry.family == CONSTRAINED]


def best_of_scipy(problem: ants.Problem, seed: int) -> float:
    """Return the best feasible value among the first points that `differential_evolution` tries.

    SciPy evaluates the objective only at feasible points, and its `nfev` counts only those. Here
    each different point counts once, feasible or not.
    """
    tried: dict[bytes, Floats] = {}

    def objective(point: Floats) -> float:
        return float(problem(point))

    def violations(point: Floats) -> Floats:
        tried.setdefault(point.tobytes(), point.copy())
        row: Floats = violations_of(problem.constraints, point[None])[0]
        return row

    def stop_at_the_budget(intermediate_result: object) -> None:
        if len(tried) >= BUDGET:
            raise StopIteration

    differential_evolution(
        objective,
        Bounds(*problem.bounds.T),
        constraints=NonlinearConstraint(violations, -inf, 0),
        callback=stop_at_the_budget,
        tol=0,
        polish=False,
        rng=seed,
    )
    points = np.array([*tried.values()][:BUDGET])
    return float(np.nanmin([inf, *problem(points)[problem.violation(points) == 0]]))


def best_of_ours(problem: ants.Problem, solver: str, seed: int) -> float:
    result = ants.Run(problem, solver, BUDGET, seed).finish()
    return result.fun if result.success else inf


def tally(problem: ants.Problem, bests: list[float]) -> str:
    """Return the number of solved runs and, if some had no feasible point, of those that had."""
    assert problem.optimum is not None
    margin = 0.001 * max(abs(problem.optimum), 1)
    solved = sum(best <= problem.optimum + margin for best in bests)
    feasible = sum(best < inf for best in bests)
    return f"{solved}" if feasible == len(bests) else f"{solved} ({feasible})"


def table() -> str:
    problems = [ants.benchmark(name) for name in NAMES]
    grid = [["Algorithm", *NAMES]]
    for name, solver in ants.SOLVERS.items():
        cells = [
            tally(problem, [best_of_ours(problem, name, seed) for seed in SEEDS])
            for problem in problems
        ]
        grid.append([solver.title, *cells])
    cells = [
        tally(problem, [best_of_scipy(problem, seed) for seed in SEEDS]) for problem in problems
    ]
    return as_markdown([*grid, ["SciPy's differential_evolution", *cells]])


if __name__ == "__main__":
    print(table())
