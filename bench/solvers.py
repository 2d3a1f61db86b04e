"""Evaluations per CPU second on Rastrigin, beside other libraries in the same run.

Each run has default parameters and 10,000 evaluations. A figure is the median of 21 rounds, in
which all the solvers take turns. pyswarms runs `GlobalBestPSO` with 20 particles and its default
handling of bounds. pygmo's `gaco` is a different algorithm from ours, and calls the same Python
objective in batches. A plain function is compared with a direct call of it on the bare objective.
"""

import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator, Mapping
from contextlib import chdir
from functools import partial
from typing import Any

import numpy as np

import ants
from ants.common.arrays import Floats
from ants.solvers.setting import AnySolver

from .measure import ANTS, Figure, megabytes

BUDGET, SWARM, ROUNDS = 10_000, 20, 21
TARGETS = {"gaco": 4, "acorses": 2, "pso": 1.3, "api": 1, "lifecycle": 1, "icac": 0.55}


def ours(solver: AnySolver, problem: ants.Problem, budget: int, seed: int) -> None:
    ants.Run(problem, solver, budget, seed).finish()


def swarm(problem: ants.Problem, _seed: int) -> None:
    from pyswarms.single import GlobalBestPSO

    options = {"c1": 1.49618, "c2": 1.49618, "w": 0.7298}
    optimiser = GlobalBestPSO(SWARM, problem.dim, options, tuple(problem.bounds.T))
    optimiser.optimize(problem.function, BUDGET // SWARM, verbose=False)


class PygmoProblem:
    def __init__(self, problem: ants.Problem) -> None:
        self.problem = problem

    def fitness(self, point: Floats) -> object:
        return self.problem.function(point[None])

    def batch_fitness(self, points: Floats) -> object:
        return self.problem.function(points.reshape(-1, self.problem.dim))

    def get_bounds(self) -> object:
        return tuple(self.problem.bounds.T)


def pygmo_gaco(problem: ants.Problem, seed: int) -> None:
    import pygmo

    colony = pygmo.gaco(gen=BUDGET // SWARM - 1, ker=SWARM, seed=seed)
    colony.set_bfe(pygmo.bfe())
    pygmo.algorithm(colony).evolve(pygmo.population(PygmoProblem(problem), SWARM, seed=seed))


def bare(problem: ants.Problem, seed: int) -> None:
    low, high = problem.bounds.T
    points = np.random.default_rng(seed).uniform(low, high, (SWARM, problem.dim))
    for _ in range(BUDGET // SWARM):
        problem.function(points)


def cpu_seconds(entrants: Mapping[str, Callable[[int], None]], rounds: int) -> dict[str, float]:
    """Medians. The entrants take turns, and the first round only warms them up."""
    seconds = np.zeros((rounds + 1, len(entrants)))
    for seed in range(rounds + 1):
        for place, entrant in enumerate(entrants.values()):
            began = time.process_time()
            entrant(seed)
            seconds[seed, place] = time.process_time() - began
    return dict(zip(entrants, np.median(seconds[1:], axis=0).tolist(), strict=True))


def in_batches(f: Callable[[Floats], Any], bounds: Floats, rng: np.random.Generator) -> None:
    """A random search around the best point, as a student would write it."""
    best_point, best = rng.uniform(*bounds.T), np.inf
    for _ in range(BUDGET // SWARM):
        points = np.clip(best_point + rng.normal(size=(SWARM, len(bounds))), *bounds.T)
        values = f(points)
        if values.min() < best:
            best_point, best = points[values.argmin()], values.min()


def one_by_one(f: Callable[[Floats], Any], bounds: Floats, rng: np.random.Generator) -> None:
    """The same search, with one point at a time."""
    best_point, best = np.array(rng.uniform(*bounds.T)), np.inf
    for _ in range(BUDGET):
        point = np.clip(best_point + rng.normal(size=len(bounds)), *bounds.T)
        if (value := f(point)) < best:
            best_point, best = point, value


def directly(search: Callable[..., None], problem: ants.Problem, seed: int) -> None:
    """Call a search with the bare objective, and so with none of our checks."""

    def of_one_point(point: Floats) -> Any:
        return problem.function(point[None])[0]

    f = of_one_point if search is one_by_one else problem.function
    search(f, problem.bounds, np.random.default_rng(seed))


def plain_functions() -> Iterator[Figure]:
    problem = ants.benchmark("rastrigin")
    cases = [("batches of 20", in_batches, 1.5), ("single points", one_by_one, 2)]
    for what, search, target in cases:
        ways = {
            "directly": partial(directly, search, problem),
            "in a run": partial(ours, search, problem, BUDGET),
        }
        direct, in_a_run = cpu_seconds(ways, ROUNDS).values()
        ratio = in_a_run / direct
        yield Figure(f"A plain function, {what}", ratio, "× a direct call", most=target, floor=2.5)

    def peak_bytes(budget: int) -> int:
        """A run that is stepped keeps a record of all its evaluations."""
        run = ants.Run(problem, endless, budget, 1)
        tracemalloc.start()
        run.step()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    growth = peak_bytes(10 * BUDGET) / peak_bytes(BUDGET)
    yield Figure("A plain function, ten times the budget", growth, "× memory", most=11)


def endless(f: Callable[[Floats], Any], bounds: Floats, rng: np.random.Generator) -> None:
    while True:
        one_by_one(f, bounds, rng)


def figures() -> Iterator[Figure]:
    yield from plain_functions()
    for dim in (2, 30):
        problem = ants.benchmark("rastrigin", dim)
        entrants = {f"`{name}`": partial(ours, name, problem, BUDGET) for name in TARGETS}
        peers = {"pyswarms": swarm, "pygmo's `gaco`": pygmo_gaco, "the objective alone": bare}
        entrants |= {name: partial(peer, problem) for name, peer in peers.items()}
        with tempfile.TemporaryDirectory() as folder, chdir(folder):  # pyswarms writes a log
            seconds = cpu_seconds(entrants, ROUNDS)
        theirs = seconds.pop("pyswarms")
        yield Figure(f"{dim}-D: pyswarms", round(BUDGET / theirs, -3), "a second")
        for name, own in seconds.items():
            target = TARGETS.get(name.strip("`")) if dim == 2 else None
            yield Figure(f"{dim}-D: {name}", theirs / own, "× pyswarms", least=target)

    problem, growth = ants.benchmark("rastrigin"), {}
    for name in ANTS:
        runs = {str(n): partial(ours, name, problem, n * BUDGET) for n in (1, 10)}
        short, long = cpu_seconds(runs, ROUNDS).values()
        growth[name] = long / short
    worst = max(growth, key=growth.__getitem__)
    yield Figure(f"Ten times the budget, at worst (`{worst}`)", growth[worst], "× time", most=11)

    line = "-m ants run --function rastrigin --solver gaco --dim 100 --budget 2000000"
    command = subprocess.Popen([sys.executable, *line.split()], stdout=subprocess.DEVNULL)
    with megabytes(command.pid) as readings:
        assert command.wait() == 0
    yield Figure("`gaco` in 100-D, 2,000,000 evaluations", max(readings), "MB", most=200)
