"""Programs that a user of this release could have written. Each returns what it found."""

import contextlib
import csv
import io
import json
from functools import partial
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import ants
from ants import cli
from ants.kit import load_plugin

HERE = Path(__file__).parent
BOX = [(-2, 2), (-2, 2)]
RULES = ["feasible_first", "penalty", "penalty,penalty_weight=0.5", "reject"]


def bowl(x):
    return float(np.sum((x - 1) ** 2))


def summary(result):
    value = result.fun if result.success else None
    return [result.success, value, float(result.maxcv), result.nfev, *result.x.tolist()]


def command(line, *files):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        code = cli.main([*line.split(), *(str(HERE / file) for file in files), "--json"])
    return code, json.loads(printed.getvalue())


def every_solver_on_an_own_function():
    box = [(-5, 5), (0, 3), (-1, 2)]
    return [[name, *summary(ants.minimize(bowl, box, name, 120, 1))] for name in ants.SOLVERS]


def every_benchmark_with_some_solver():
    found = []
    for name, solver in zip(ants.BENCHMARKS, cycle(ants.SOLVERS)):
        problem = ants.benchmark(name)
        result = ants.Run(problem, solver, 30, seed=1).finish()
        found.append([name, problem.dim, *summary(result)])
    return found


def every_solver_under_every_rule():
    problem = ants.benchmark("g24")
    settings = [f"{name}:handling={rule}" for name in ants.SOLVERS for rule in RULES]
    return {it: summary(ants.Run(problem, it, 200, seed=2).finish()) for it in settings}


def scipys_constraints():
    forms = {
        "nonlinear": NonlinearConstraint(lambda x: x @ x, -np.inf, 1),
        "several parts": NonlinearConstraint(lambda x: [x[0], x[0] * x[1]], [-1, 0], [0.5, 0.2]),
        "linear": LinearConstraint([[1, -1], [1, 1]], [0.5, -np.inf], [2, 1]),
        "bounds": Bounds([-1, -1], [0.5, 0]),
        "inequality": {"type": "ineq", "fun": lambda x, top: top - x[1], "args": (0.3,)},
        "equality": {"type": "eq", "fun": lambda x: x[0] + x[1]},
        "undefined": {"type": "ineq", "fun": lambda x: np.sqrt(-x[0])},
        "impossible": [Bounds([3, 3], [4, 4]), {"type": "ineq", "fun": lambda x: -x[0]}],
    }
    return {
        name: summary(ants.minimize(bowl, BOX, "de", 200, 1, constraints=form))
        for name, form in forms.items()
    }


def the_tolerances_of_constraints():
    points = [[0, 0], [0.00009, 0], [0.00011, 0]]
    return {
        text: (ants.formula("x + y", BOX, subject_to=text).violation(points) > 0).tolist()
        for text in ("x = 0", "x <= 0", "x < 0", "x >= 0", "x > 0")
    }


def constraints_with_a_fixed_variable_and_a_maximum():
    result = ants.minimize(
        lambda points: points.sum(axis=1),
        [(-2, 2), (1, 1), (-2, 2)],
        "pso:handling=penalty",
        200,
        1,
        vectorized=True,
        maximize=True,
        constraints=NonlinearConstraint(lambda x: x @ x, 0, 2),
    )
    return summary(result)


def a_comparison_with_infeasible_runs():
    findings = ants.compare(["g24", "g06"], ["de", "random"], runs=3, budget=60, workers=1)
    with TemporaryDirectory() as folder:
        findings.to_csv(Path(folder, "runs.csv"))
        heading = next(csv.reader(Path(folder, "runs.csv").read_text("utf-8-sig").splitlines()))
    return {"table": findings.table(), "runs": findings.runs(), "csv": dict.fromkeys(heading)}


def functions_in_place_of_names():
    def guess(f, bounds, rng, count=10):
        while True:
            f(rng.uniform(*bounds.T, size=(count, len(bounds))) / count)

    solvers = [guess, partial(guess, count=3), "de"]
    findings = ants.compare("ackley", solvers, runs=2, budget=60, workers=1)
    return [summary(ants.minimize(bowl, BOX, guess, 50, 1)), findings.runs()]


def scipys_habits():
    seen = []

    def callback(intermediate_result):
        seen.append(intermediate_result.fun)

    result = ants.minimize(bowl, BOX, "gaco", 150, 1, callback=callback)
    return [seen, result["x"].tolist(), result["fun"]]


def a_plugins_parameters():
    load_plugin(HERE / "plain_functions.py")
    _, listed = command("list")
    return {name: listed["solvers"][name] for name in ("walker", "flock", "my_pso")}


def a_command_with_a_plugin():
    line = "run --function pond --solver walker:step=0.5 --budget 100 --plugin"
    code, report = command(line, "plain_functions.py")
    return [code, *(report[key] for key in ("solver", "x", "fun", "maxcv", "nfev", "nit"))]


def the_command_check():
    """The words of a finding may change, so only the types of those values are returned."""
    code, report = command("check --budget 20 --seconds 60", "guesser.py", "stumbler.py")
    for algorithm in report["algorithms"]:
        algorithm["file"] = Path(algorithm["file"]).name
        algorithm["findings"] = {
            finding["check"]: {key: type(value).__name__ for key, value in finding.items()}
            | {"broken": finding["level"] == "broken"}
            for finding in algorithm["findings"]
        }
    report["ranking"] = {key: type(value).__name__ for key, value in report["ranking"].items()}
    report["version"] = type(report["version"]).__name__
    return [code, report]
