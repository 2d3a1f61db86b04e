"""Which algorithm is best over several functions: mean ranks, Friedman's test and corrected pairs.

The method is that of Demšar, "Statistical Comparisons of Classifiers over Multiple Data Sets",
Journal of Machine Learning Research 7 (2006), with the usual correction for ties.
"""

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from ..common.arrays import Floats
from ..common.formatting import counted, rounded
from .cell import Cell, first_ranked, valid_point
from .diagnoses import keeps_state
from .precision import told_apart
from .verdicts import LEVEL, holm, p_text
from .wording import listed

METHOD = (
    "On each function, the algorithms are ranked by the median of their final results. Medians "
    "that reach the target tie, and algorithms that tie share the mean of their ranks. An "
    "algorithm comes last if at least half of its runs found no valid point. Friedman's test "
    "checks whether the mean ranks differ. Then each pair is tested at the 5% level, with Holm's "
    "correction."
)


@dataclass(frozen=True)
class RankedPair:
    ahead: str
    behind: str
    p: float
    """The p-value after Holm's correction over all pairs."""
    clear: bool
    text: str


@dataclass(frozen=True)
class Ranking:
    functions: list[str]
    solvers: list[str]
    ranks: list[list[float]]
    """A row for each function and a column for each solver. 1 is the best."""
    mean_ranks: list[float]
    text: str
    statistic: float | None = None
    """Friedman's χ². It and `p` are None if there are too few functions."""
    p: float | None = None
    pairs: tuple[RankedPair, ...] = ()


def ranks_of(scores: Floats) -> Floats:
    """Return the ranks within each row, from 1 for the lowest. Ties share their mean rank."""
    own, others = scores[:, :, None], scores[:, None]
    ranks: Floats = (others < own).sum(axis=2) + ((others == own).sum(axis=2) + 1) / 2
    return ranks


def friedman(ranks: Floats) -> tuple[float, float]:
    """Return Friedman's statistic and its p-value.

    SciPy's test is not used, because it refuses two solvers, and fails if all of them tie.
    """
    from scipy.special import chdtrc

    solvers = ranks.shape[1]
    centred = ranks - (solvers + 1) / 2
    spread = (centred**2).sum()
    statistic = (solvers - 1) * (centred.sum(axis=0) ** 2).sum() / spread if spread else 0
    return float(statistic), float(chdtrc(solvers - 1, statistic))


def pair_p(ranks: Floats, one: int, other: int) -> float:
    """Return the p-value for the difference of two solvers' mean ranks, before any correction."""
    functions, solvers = ranks.shape
    gap = abs(ranks[:, one].mean() - ranks[:, other].mean())
    return math.erfc(gap / math.sqrt(solvers * (solvers + 1) / (3 * functions)))


def functions_needed(solvers: int) -> int:
    """Return the fewest functions with which Friedman's test is reliable.

    With two solvers, five wins in a row can still be luck.
    """
    return 6 if solvers == 2 else 5


def rank(grid: list[list[Cell]]) -> Ranking | None:
    """Rank two or more solvers. `grid` has a row for each function and a cell for each solver.

    A function on which no solver has a median says nothing about their order, so it is left out.
    """
    ranked = [row for row in grid if first_ranked(row)]
    if not ranked:
        return None
    ranking = _ranking(ranked)
    if left_out := [row for row in grid if row not in ranked]:
        titles = listed([row[0].title for row in left_out])
        why = (
            f"The ranking leaves out {titles}, where no algorithm found a "
            f"{valid_point(left_out[0])} in more than half of its runs."
        )
        return replace(ranking, text=f"{ranking.text} {why}")
    return ranking


def _ranking(grid: list[list[Cell]]) -> Ranking:
    labels = [cell.label for cell in grid[0]]
    ranks = ranks_of(np.array([[cell.median_score for cell in row] for row in grid]))
    means = ranks.mean(axis=0)
    leaders = [label for label, mean in zip(labels, means, strict=True) if mean == means.min()]
    lead = (
        f"{listed(leaders)} {'share' if len(leaders) > 1 else 'has'} the best mean rank "
        f"({told_apart(sorted(means))[0]}) over {counted(len(grid), 'function')}."
    )
    if all_tie := bool((ranks == ranks[:, :1]).all()):
        where = f"all {len(grid)} functions" if len(grid) > 1 else grid[0][0].title
        lead = f"The algorithms tie on {where}, because {_why_tied(grid)}."
    functions = [row[0].function for row in grid]
    solvers = [str(cell.setting) for cell in grid[0]]
    table = (functions, solvers, ranks.tolist(), means.tolist())
    if unfair := sorted({cell.setting.label for row in grid for cell in row if keeps_state(cell)}):
        cause = f"the runs of {listed(unfair)} depend on earlier runs"
        return Ranking(*table, f"This ranking is not fair, and is not tested, because {cause}.")
    if len(grid) < (need := functions_needed(len(labels))):
        few = (
            f"Too few functions for Friedman's test: it needs {need} or more, so this may be luck."
        )
        return Ranking(*table, lead if all_tie else f"{lead} {few}")
    statistic, p = friedman(ranks)
    test = f"(Friedman's test, {p_text(p)})"
    if p >= LEVEL:
        unclear = f"There is no clear difference overall {test}. More functions might show one."
        return Ranking(*table, lead if all_tie else f"{lead} {unclear}", statistic, p)
    pairs = _pairs(grid, ranks)
    # Algorithms with the same mean rank get the same p against any other.
    beaten = [pair.behind for pair in pairs if pair.clear and pair.ahead == leaders[0]]
    if beaten:
        verb = "beat" if len(leaders) > 1 else "beats"
        wins = f"{listed(leaders)} clearly {verb} {listed(beaten)}."
    else:
        wins = "However, no single pair of algorithms differs clearly."
    return Ranking(*table, f"{lead} The algorithms differ {test}. {wins}", statistic, p, pairs)


def _why_tied(grid: list[list[Cell]]) -> str:
    firsts = [row[0] for row in grid]
    if all(cell.measure == "error" and cell.median_score == cell.target for cell in firsts):
        return f"every median error reaches the target of {rounded(firsts[0].target)}"
    return "on each function their medians are equal or reach the target"


def _pairs(grid: list[list[Cell]], ranks: Floats) -> tuple[RankedPair, ...]:
    index_pairs = list(combinations(ranks.mean(axis=0).argsort(kind="stable").tolist(), 2))
    corrected = holm(np.array([pair_p(ranks, *indices) for indices in index_pairs])).tolist()
    pairs = []
    for (one, other), p in zip(index_pairs, corrected, strict=True):
        ahead, behind = grid[0][one].label, grid[0][other].label
        clear = p < LEVEL
        test = f"overall ({p_text(p)})"
        if clear:
            text = f"{ahead} beats {behind} {test}."
        elif not any(row[one].has_median or row[other].has_median for row in grid):
            text = f"{ahead} and {behind} cannot be compared, because they have no medians."
        elif (ranks[:, one] == ranks[:, other]).all():
            text = f"{ahead} and {behind} tie on every function."
        else:
            text = f"No clear difference was found between {ahead} and {behind} {test}."
        pairs.append(RankedPair(ahead, behind, p, clear, text))
    return tuple(sorted(pairs, key=lambda pair: pair.p))
