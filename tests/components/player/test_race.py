"""In a race the star, the curve and the scoreboard agree with the function's own record."""

import base64
import json
import subprocess
from pathlib import Path

import numpy as np
import playwright
import pytest

import ants
from tests.chunks import whole_history

NODE = Path(playwright.__file__).parent / "driver" / "node"
BUDGET = 1700
UNUSUAL = ["random:points=1", "gaco:ants=450", "gaco:reading=per_variable"]


def values_tried(problem, solver):
    """The function's own record of a plain run, which no code of the player has touched."""
    values = []

    def recorded(points):
        values.extend(np.where(problem.violation(points) > 0, np.nan, problem(points)).tolist())
        return problem(points)

    own = ants.Problem(
        recorded, problem.bounds, maximize=problem.maximize, constraints=problem.constraints
    )
    ants.Run(own, solver, BUDGET, seed=1).finish()
    return [value if np.isfinite(value) else None for value in values]


@pytest.mark.slow_after(2)
@pytest.mark.parametrize(
    ("landscape", "problem", "solvers"),
    [
        (
            "formula=sqrt(x-0.9)*x&box=0..1&goal=max",
            ants.formula("sqrt(x-0.9)*x", [(0, 1)], maximize=True),
            ["api", "lifecycle", "pso", "random:points=1"],
        ),
        (
            "function=g08",
            ants.benchmark("g08"),
            ["api", "gaco:handling=penalty,penalty_weight=0.001", "de:handling=reject", "pso"],
        ),
        ("function=rastrigin", ants.benchmark("rastrigin"), [*ants.SOLVERS, *UNUSUAL]),
    ],
    ids=["1-D, maximised and mostly undefined", "mostly infeasible", "every solver"],
)
def test_each_stars_value_equals_its_curves_value(client, tmp_path, landscape, problem, solvers):
    def encoded(path):
        return base64.b64encode(client.get(f"/api/{path}").data).decode()

    runs = []
    for solver in solvers:
        query = f"{landscape}&solver={solver}&budget={BUDGET}"
        plan = client.post("/api/watch/settings", json={"query": query}).json["plan"]
        count = len(whole_history(client, query)["chunkEnds"])
        chunks = [
            [encoded(f"chunks?{query}&first={index}&detail={it}") for it in ("frames", "phases")]
            for index in range(count)
        ]
        run = {"plan": plan["panels"][0], "values": values_tried(problem, solver)}
        runs.append(run | {"chunks": chunks})
    rng = np.random.default_rng(0)
    positions = [{"generation": 1}, {"generation": 2, "phase": 0}, {"generation": 30}]
    positions += [{"evaluations": int(it)} for it in (1, 20, 299, *rng.integers(BUDGET, size=5))]
    race = {"problem": plan["problem"], "budget": BUDGET, "runs": runs, "positions": positions}
    (file := tmp_path / "race.json").write_text(json.dumps(race))
    checked = subprocess.check_output([NODE, Path(__file__).with_name("race.js"), file], text=True)
    assert int(checked) == len(solvers) ** 2 * 4 * 2 * (len(positions) + 2)
