"""The one rule that turns a measured figure into a verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..studies.cell import SOLVED
from ..studies.trial import Outcome
from .rows import GAUGES, RIVALRIES, Row

RULE = (
    "A result is **reproduced** if our measured value is within a tolerance of the published "
    "value. Otherwise the verdict is **better** if our value is better, and **not reproduced** if "
    "it is worse. Neither of these counts as reproduced.\n\n"
    "The tolerance is the sum of three parts: half a unit of the last printed decimal (nothing for "
    "a whole number), three standard errors of the difference between two means, and 1e-8. The "
    "standard error uses the paper's standard deviation (SD) exactly as printed, or our SD if the "
    "paper gives none. The best value of all runs has no standard error. For a measure of spread "
    "(SA or FSA) neither direction is better, so any larger difference is not reproduced.\n\n"
    "A claim that the algorithm is ahead of the genetic algorithm (GA), or behind it, is "
    "reproduced if our two means differ in that direction by more than the tolerance.\n\n"
    "We also run random search with the same number of evaluations for every result, except for "
    "the measures of spread. If both are reproduced, or both are better, the experiment "
    "**cannot tell** the algorithm from random search."
)
VERDICTS = ("reproduced", "better", "not reproduced")
AT_A_HIGHER_COST = {"reproduced": "matched at a higher cost", "better": "better at a higher cost"}


def rounding(printed: str) -> float:
    """Return half a unit of the last decimal. A whole number, such as 0, is taken as exact."""
    return 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent) if "." in printed else 0


def verdict(gain: float, tolerance: float, *, has_good_side: bool = True) -> str:
    """Return the verdict on a measured figure that beats the published one by `gain`."""
    if abs(gain) <= tolerance:
        return "reproduced"
    return "better" if gain > 0 and has_good_side else "not reproduced"


@dataclass(frozen=True)
class _Judged:
    measured: float
    reference: float
    tolerance: float
    verdict: str


def _judged(row: Row, own: Sequence[Outcome], rivals: Sequence[Outcome]) -> _Judged:
    sample = _sample(row, own)
    sign = row.problem_spec.build().sign
    measured = float(sample[(sign * sample).argmin()] if row.measure == "best" else sample.mean())
    sd = float(sample.std(ddof=1))
    # Three standard errors of the difference between two means are this many standard deviations.
    errors = 3 * math.sqrt(1 / row.runs + 1 / row.papers_runs)
    if row.measure in RIVALRIES:
        rival = _sample(row, rivals)
        reference = float(rival.mean())
        tolerance = errors * math.hypot(sd, rival.std(ddof=1)) / math.sqrt(2) + SOLVED
        lead = reference - measured if row.measure == "ahead of GA" else measured - reference
        outcome = "reproduced" if lead > tolerance else "not reproduced"
        return _Judged(measured, reference, tolerance, outcome)
    reference = float(row.published)
    if row.sd:
        spread = float(row.sd)
    elif row.measure == "best":
        spread = 0
    else:
        spread = sd
    tolerance = rounding(row.published) + errors * spread + SOLVED
    outcome = verdict(
        sign * (reference - measured), tolerance, has_good_side=row.measure not in GAUGES
    )
    if row.kind == "per variable":
        outcome = AT_A_HIGHER_COST.get(outcome, outcome)
    return _Judged(measured, reference, tolerance, outcome)


def finding(row: Row, outcomes: Sequence[Outcome]) -> dict[str, Any]:
    """Return the row's figures and verdict, from the outcomes of its trials in their order."""
    problem = row.problem_spec.build()
    own = outcomes[: row.runs]
    sample = _sample(row, own)
    judged = _judged(row, own, outcomes[row.runs :])
    best_first = (problem.sign * sample).argsort(kind="stable")
    typical = own[best_first[(row.runs - 1) // 2]]
    matching = problem.sign * (sample - judged.reference) <= judged.tolerance
    return {
        "id": row.id,
        "paper": row.paper,
        "kind": row.kind,
        "table": row.table,
        "case": row.case,
        "function": row.problem_spec.function,
        "dim": problem.dim,
        "solver": row.solver,
        "ran": row.effort,
        "evaluations": cost(own),
        "measure": row.measure,
        "published": judged.reference,
        "measured": judged.measured,
        "sd": float(sample.std(ddof=1)),
        "median": float(np.median(sample)),
        "success": float(matching.mean()) if row.measure == "best" else None,
        "tolerance": judged.tolerance,
        "verdict": judged.verdict,
        "median_run": {"seed": typical.seed, "evaluations": typical.nfev, "value": typical.fun},
    }


def controlled(
    row: Row, outcomes: Sequence[Outcome], controls: Sequence[Outcome]
) -> dict[str, Any]:
    """Return the row's finding with its controls: random search, and the GA at equal cost."""
    found = finding(row, outcomes)
    own, rivals = outcomes[: row.runs], outcomes[row.runs :]
    found |= {"random": None, "tells_apart": None, "equal_cost": None}
    if controls:
        by_chance = _judged(row, controls[: row.runs], rivals)
        found["random"] = {"measured": by_chance.measured, "verdict": by_chance.verdict}
        found["tells_apart"] = (
            by_chance.verdict != found["verdict"] or by_chance.verdict == "not reproduced"
        )
    if rivals and controls:
        fair = _judged(row, own, controls[row.runs :])
        times = cost(own) / cost(rivals)
        found["equal_cost"] = {"times": times, "ga": fair.reference, "verdict": fair.verdict}
    return found


def cost(outcomes: Sequence[Outcome]) -> int:
    """Return the mean evaluations of a run."""
    return round(sum(outcome.nfev for outcome in outcomes) / len(outcomes))


def _sample(row: Row, outcomes: Sequence[Outcome]) -> Floats:
    if row.measure in GAUGES:
        return np.array([outcome.gauges[GAUGES[row.measure]] for outcome in outcomes])
    values = np.array([outcome.fun for outcome in outcomes])
    return row.problem_spec.build().error(values) if row.measure == "mean error" else values
