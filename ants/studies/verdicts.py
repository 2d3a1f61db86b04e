"""Which solver did better: Mann-Whitney tests, Holm's correction and an effect size, in words."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..arrays import Floats
from ..run import NO_VALUE
from ..spelling import counted, rounded
from .cell import Cell

LEVEL = 0.05
_FEWEST_RUNS = 5
_MOST_FOR_AN_EXACT_TEST = 8
_EFFECTS = ((0.71, "large"), (0.64, "medium"), (0.56, "small"), (0, "very small"))


@dataclass(frozen=True)
class Pair:
    ahead: str
    behind: str
    p: float
    """After Holm's correction over the pairs of one function."""
    effect: float
    """The chance that a run of `ahead` beats a run of `behind`, a tie counting half (A₁₂)."""
    clear: bool
    text: str


@dataclass(frozen=True)
class Verdict:
    function: str
    text: str
    pairs: tuple[Pair, ...] = ()
    title: str = ""
    """The function as people read it."""


def holm(p: Floats) -> Floats:
    order = p.argsort()
    adjusted = np.empty_like(p)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1))
    return np.minimum(adjusted, 1)


def runs_needed(pairs: int) -> int:
    """The fewest runs with which even a clean sweep could pass the corrected test."""
    runs = _FEWEST_RUNS
    while pairs * 2 / math.comb(2 * runs, runs) > LEVEL:
        runs += 1
    return runs


def judge(cells: list[Cell], labels: Sequence[str] = ()) -> Verdict:
    """The verdict on the cells of one function. `labels` replace their solvers' names."""
    names = dict(zip(cells, labels or [cell.setting.label for cell in cells], strict=True))
    text, pairs = _judged(names) if any(map(_found, cells)) else ("", [])
    return Verdict(
        cells[0].function, f"{warning(cells)} {text}".strip(), tuple(pairs), cells[0].title
    )


def _found(cell: Cell) -> bool:
    return any(outcome.success for outcome in cell.outcomes)


def warning(cells: list[Cell]) -> str:
    """What must be known before the figures of one function are read."""
    if not any(map(_found, cells)):
        return NO_VALUE
    return cells[0].beaten and f"{cells[0].beaten} So values are shown, and no errors."


def _judged(names: dict[Cell, str]) -> tuple[str, list[Pair]]:
    cells = [*names]
    if not (couples := [*combinations(cells, 2)]):
        return "There is only one solver, so nothing to compare.", []
    have, need = min(len(cell.outcomes) for cell in cells), runs_needed(len(couples))
    if have < need:
        note = f"Too few runs for a verdict: {have} of each solver, where it takes {need} or more."
        return note, []
    p, effects = np.array([_test(one.scores, other.scores) for one, other in couples]).T
    pairs = [_pair(names, *c, *test) for c, *test in zip(couples, holm(p), effects, strict=True)]
    pairs.sort(key=lambda pair: (not pair.clear, -pair.effect))
    return _headline([*names.values()], pairs), pairs


def _test(one: Floats, other: Floats) -> tuple[float, float]:
    """The two-sided p, and the chance that `one` has the lower score, as SciPy gives them.

    Loading `scipy.stats` takes as long as a small study, so only the exact test does it.
    """
    ordered, pairs, total = np.sort(other), len(one) * len(other), len(one) + len(other)
    u = pairs - (ordered.searchsorted(one) + ordered.searchsorted(one, "right")).sum() / 2
    ties = np.unique([*one, *other], return_counts=True)[1].astype(float)
    if len(ties) == 1:
        return 1, 0.5
    if len(ties) == total and min(len(one), len(other)) <= _MOST_FOR_AN_EXACT_TEST:
        from scipy.stats import mannwhitneyu

        return float(mannwhitneyu(other, one).pvalue), u / pairs
    variance = pairs / 12 * (total + 1 - (ties**3 - ties).sum() / (total * (total - 1)))
    return min(math.erfc((abs(u - pairs / 2) - 0.5) / math.sqrt(2 * variance)), 1), u / pairs


def _pair(names: dict[Cell, str], one: Cell, other: Cell, p: float, effect: float) -> Pair:
    if effect < 0.5:
        one, other, effect = other, one, 1 - effect
    ahead, behind = names[one], names[other]
    if p < LEVEL:
        size = next(word for least, word in _EFFECTS if effect >= least)
        text = (
            f"{ahead} beats {behind}: its run is the better one {effect:.0%} of the time, "
            f"a {size} effect (p = {rounded(p, 2)})."
        )
    elif one.measure == "error" and max(one.scores.max(), other.scores.max()) <= one.target:
        text = f"No clear difference between {ahead} and {behind}: every run of both solved it."
    else:
        text = (
            f"No clear difference between {ahead} and {behind} (p = {rounded(p, 2)}, "
            f"effect {effect:.0%}). More runs might show one."
        )
    return Pair(ahead, behind, float(p), float(effect), bool(p < LEVEL), text)


def _headline(labels: list[str], pairs: list[Pair]) -> str:
    if len(pairs) == 1:
        return pairs[0].text
    wins = {name: sum(pair.clear and pair.ahead == name for pair in pairs) for name in labels}
    beaten = {pair.behind for pair in pairs if pair.clear}
    edge = dict.fromkeys(labels, 0.0)
    for pair in pairs:
        edge[pair.ahead] += pair.effect
        edge[pair.behind] += 1 - pair.effect
    leader = max(labels, key=lambda name: (name not in beaten, wins[name] > 0, edge[name]))
    if not beaten:
        return "No clear difference between any two of these solvers. More runs might show one."
    if wins[leader] == len(labels) - 1:
        return f"{leader} clearly beats every other solver."
    close = [
        pair.behind if pair.ahead == leader else pair.ahead
        for pair in pairs
        if not pair.clear and leader in (pair.ahead, pair.behind)
    ]
    rest = f" There is no clear difference between it and {' or '.join(close)}." if close else ""
    return f"{leader} clearly beats {counted(wins[leader], 'other solver')}.{rest}"
