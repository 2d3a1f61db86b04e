"""A row is one published figure, with the experiment that gave it."""

import csv
import math
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from ..common.parsing import read_name
from ..problems.box import read_box
from ..problems.problem_spec import ProblemSpec
from ..runs.limits import BUDGET
from ..solvers import ANT_SOLVERS
from ..solvers.setting import Setting
from ..studies.precision import Precision
from ..studies.trial import Trial

PAPERS = tuple(solver.name for solver in ANT_SOLVERS)
RIVALRIES = ("ahead of GA", "behind GA")
"""These measure a claim that has no figure. The GA is run too, and its mean is the reference."""
GAUGES = {"SA": "Spacing SA", "FSA": "Flame spread FSA"}
KINDS = {
    "own": "The published results for this algorithm",
    "rival": "Our versions of the other algorithms in the paper",
    "claim": "Claims for which the paper gives no number",
    "printed step": "The same experiments with the step size as printed in section 4.2",
    "per variable": "The same experiments with one variable at a time, "
    "which takes n times as many evaluations",
}
"""Only rows of the first kind are counted. The other kinds are shown separately."""
_REACHES = ("site_min", "site_max", "local_min", "local_max")
_MAX_WORK = 1.2e9
"""The limit on evaluations × dimensions for a per-variable row. Past it, there are fewer runs."""


@dataclass(frozen=True)
class Row:
    id: str
    paper: str
    table: str
    case: str
    """The paper's own name for the variant and the function."""
    problem_spec: ProblemSpec
    solver: str
    budget: int | None
    generations: int | None
    runs: int
    measure: str
    published: str
    """The figure as it is printed, because its digits show how it was rounded."""
    sd: str
    quick: bool
    papers_runs: int
    variant: str = ""

    @property
    def kind(self) -> str:
        if self.variant:
            return self.variant
        if not self.published:
            return "claim"
        return "own" if self.solver.partition(":")[0] == self.paper else "rival"

    @property
    def solvers(self) -> tuple[str, ...]:
        return (self.solver, "ga") if self.measure in RIVALRIES else (self.solver,)

    @property
    def effort(self) -> str:
        if self.budget:
            return f"{self.runs} × {self.budget:,} evaluations"
        return f"{self.runs} × {self.generations:,} generations"

    def digits(self, finding: dict[str, Any]) -> int:
        """Return how many digits a finding of this row is shown with.

        That is one more than the paper prints. A claim gets enough to tell it from the GA's mean.
        """
        if not self.published:
            return Precision([finding["measured"], finding["published"]]).digits
        return max(len(Decimal(self.published).as_tuple().digits) + 1, 3)

    def trials(self) -> list[Trial]:
        """Return the runs of the experiment. The seeds are always 1, 2, 3 and so on."""
        budget = self.budget or int(BUDGET.high)
        generations = self.generations or math.inf
        return [
            Trial(self.problem_spec.build(), solver, budget, seed, generations)
            for solver in self.solvers
            for seed in range(1, self.runs + 1)
        ]

    def controls(self, evaluations: int) -> list[Trial]:
        """Return the runs of random search, and then of any rival, with this many evaluations."""
        problem = self.problem_spec.build()
        solvers = () if self.measure in GAUGES else ("random:points=500", *self.solvers[1:])
        seeds = range(1, self.runs + 1)
        return [Trial(problem, solver, evaluations, seed) for solver in solvers for seed in seeds]


def rows(paper: str | None = None, *, quick: bool = False) -> list[Row]:
    papers = PAPERS if paper is None else [read_name(paper, PAPERS, "paper")]
    every = [row for name in papers for row in (*_read(name), *_variants(name))]
    return [row for row in every if row.quick or not quick]


@cache
def _variants(paper: str) -> list[Row]:
    vary = {"api": _printed_step, "gaco": _per_variable}.get(paper)
    return [vary(row) for row in _read(paper) if row.kind == "own"] if vary else []


def _printed_step(row: Row) -> Row:
    """Return API's experiment with the step size as printed, which halves each reach."""
    setting = Setting.read(row.solver)
    halved = setting.changed({name: getattr(setting.parameters, name) / 2 for name in _REACHES})
    return replace(
        row, id=f"{row.id}-printed", solver=str(halved), quick=False, variant="printed step"
    )


def _per_variable(row: Row) -> Row:
    """Return GACO's experiment with one variable at a time.

    It runs as many generations as the paper's budget allows, and each costs n times as much.
    """
    dim = row.problem_spec.build().dim
    setting = Setting.read(row.solver)
    budget = (row.budget or 0) * dim + setting.parameters.generation_size()
    return replace(
        row,
        id=f"{row.id}-per-variable",
        solver=str(setting.changed({"reading": "per_variable"})),
        budget=budget,
        runs=int(min(max(_MAX_WORK / (budget * dim), 3), row.runs)),
        quick=row.quick and dim < 30,
        variant="per variable",
    )


@cache
def _read(paper: str) -> list[Row]:
    with (Path(__file__).parent / "published" / f"{paper}.csv").open(encoding="utf-8") as file:
        return [
            Row(
                f"{paper}-{number}",
                paper,
                line["table"],
                line["case"],
                ProblemSpec(
                    line["function"],
                    box=read_box(line["box"]) if line["box"] else (),
                    dim=int(line["dim"]),
                ),
                line["solver"],
                int(line["budget"] or 0) or None,
                int(line["generations"] or 0) or None,
                int(line["runs"]),
                line["measure"],
                line["published"],
                line["sd"],
                line["quick"] == "yes",
                int(line["runs"]),
            )
            for number, line in enumerate(csv.DictReader(file), 1)
        ]


def icac_rivals() -> list[list[str]]:
    """Return the paper's own figures for ICAC, and for two rivals that we could not identify."""
    own = {(row.case, row.measure): row.published for row in _read("icac")}
    text = (Path(__file__).parent / "published" / "icac_rivals.csv").read_text(encoding="utf-8")
    (_, _, *rivals), *lines = csv.reader(text.splitlines())
    body = [[case, measure, own[case, measure], *theirs] for case, measure, *theirs in lines]
    return [["Function", "Measure", "ICAC", *rivals], *body]
