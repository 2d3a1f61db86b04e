"""What is wrong with the runs of a user's own algorithm, as far as a study can tell."""

import numpy as np

from ..common.formatting import counted
from ..own_code.diagnosis import Diagnosis
from .cell import Cell
from .identical import ignores_seed
from .trial import Outcome

_NEGLIGIBLE = 0.05
"""An algorithm may leave this share of its budget unused, as with a last short generation."""


def diagnoses(cell: Cell) -> list[Diagnosis]:
    """Return the faults that its probe has found, and then those that its results show."""
    found = [diagnosis for outcome in cell.outcomes for diagnosis in outcome.diagnoses]
    is_explained = any(diagnosis.kind in ("state", "search") for diagnosis in found)
    if ignores_seed(cell) and not is_explained:
        text = (
            "has exactly the same result with every seed, so its runs count as one run. If it "
            "should be random, it must use the generator rng that it is given, and set no seed."
        )
        found.append(Diagnosis("seeds", text))
    return [*found, *filter(None, (early_stop(cell.outcomes), left_the_box(cell.outcomes)))]


def keeps_state(cell: Cell) -> bool:
    return any(it.kind == "state" for outcome in cell.outcomes for it in outcome.diagnoses)


def can_be_tested(cell: Cell) -> bool:
    """Return whether its runs are independent of each other, as a test needs them to be."""
    return not (keeps_state(cell) or ignores_seed(cell))


def early_stop(outcomes: list[Outcome]) -> Diagnosis | None:
    early = [outcome for outcome in outcomes if outcome.unused]
    unused = sum(outcome.unused for outcome in outcomes)
    if unused <= _NEGLIGIBLE * (unused + sum(outcome.nfev for outcome in outcomes)):
        return None
    median, budget = np.median([it.nfev for it in early]), early[0].nfev + early[0].unused
    text = (
        f"stopped early in {len(early):,} of {counted(len(outcomes), 'run')}, after a median of "
        f"{median:,.0f} of its {budget:,} evaluations. It may lose for that reason alone. For a "
        "fair comparison, let it go on or start again until it is stopped."
    )
    return Diagnosis("early stop", text)


def left_the_box(outcomes: list[Outcome]) -> Diagnosis | None:
    if not (outside := sum(outcome.outside for outcome in outcomes)):
        return None
    evaluations = sum(outcome.nfev for outcome in outcomes)
    text = (
        f"left the box in {outside:,} of its {evaluations:,} evaluations. "
        "The nearest point inside was used."
    )
    return Diagnosis("box", text)
