"""Which algorithm did better: Mann-Whitney tests, Holm's correction and an effect size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..common.arrays import Floats
from ..common.formatting import rounded
from ..runs.run import NO_VALUE
from .cell import Cell, first_ranked, valid_point
from .diagnoses import can_be_tested, diagnoses, keeps_state
from .fairness import who_sees_more
from .identical import why_identical
from .mann_whitney import mann_whitney
from .precision import told_apart
from .wording import listed, percent

LEVEL = 0.05
_MIN_RUNS = 5
_EFFECTS = ((0.71, "large"), (0.64, "medium"), (0.56, "small"), (0, "very small"))


@dataclass(frozen=True)
class Pair:
    ahead: str
    behind: str
    p: float
    """The p-value after Holm's correction over the pairs of one function."""
    effect: float
    """The chance that a run of `ahead` beats a run of `behind`, a tie counting half (A₁₂)."""
    clear: bool
    text: str
    wins: float
    """Of all pairs of one run of each, the share that the run of `ahead` wins."""
    ties: float
    losses: float


@dataclass(frozen=True)
class Verdict:
    function: str
    text: str
    pairs: tuple[Pair, ...] = ()
    title: str = ""
    """The function as people read it."""


def holm(p: Floats) -> Floats:
    """Return the p-values after Holm's correction for making several tests."""
    order = p.argsort()
    adjusted = np.empty_like(p)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1))
    return np.minimum(adjusted, 1)


def p_text(p: float) -> str:
    """Write a p-value, with enough digits to show on which side of the level it is."""
    return f"p = {told_apart([p, LEVEL], least=2)[0]}"


def runs_needed(pairs: int) -> int:
    """Return the fewest runs with which winning every time would pass the corrected test."""
    runs = _MIN_RUNS
    while pairs * 2 / math.comb(2 * runs, runs) > LEVEL:
        runs += 1
    return runs


def judge(cells: list[Cell], labels: Sequence[str] = ()) -> Verdict:
    """Return the verdict on the cells of one function. `labels` replace their algorithms' names."""
    names = dict(zip(cells, labels or [cell.setting.label for cell in cells], strict=True))
    tested = {cell: name for cell, name in names.items() if can_be_tested(cell)}
    pairs: list[Pair] = []
    if not _have_valid_point(cells):
        text = ""
    elif len(tested) == len(names):
        text, pairs = _judged(names)
    elif len(tested) > 1:
        text, pairs = _judged(tested)
        text = f"Among the other algorithms: {text}"
    elif any(map(keeps_state, cells)):
        text = "There is therefore no verdict."
    else:
        text = "One run is too few for a verdict."
    text = " ".join([*warnings(cells), text]).strip()
    return Verdict(cells[0].function, text, tuple(pairs), cells[0].title)


def paragraphs(verdict: Verdict, cells: list[Cell]) -> list[str]:
    """Split the text of the verdict on these cells into each warning, and then the conclusion."""
    first = warnings(cells)
    conclusion = verdict.text.removeprefix(" ".join(first)).lstrip()
    return [*first, conclusion] if conclusion else first


def _have_valid_point(cells: Sequence[Cell]) -> bool:
    return any(cell.has_valid_point for cell in cells)


def warnings(cells: list[Cell]) -> list[str]:
    """Return what must be known before the figures of one function are read."""
    if not _have_valid_point(cells):
        if any(cell.infeasible_runs for cell in cells):
            return ["No run found a feasible point.", *_faults(cells)]
        return [NO_VALUE]
    kind = cells[0].problem.solution_space.kind
    sentences = [who_sees_more([cell.setting for cell in cells], kind)]
    if infeasible := sum(cell.infeasible_runs for cell in cells):
        runs = sum(len(cell.outcomes) for cell in cells)
        sentences.append(
            f"{infeasible:,} of the {runs:,} runs found no feasible point. Such a run ranks last."
        )
    if cells[0].beaten:
        sentences.append(f"{cells[0].beaten} Values are therefore shown in place of errors.")
    return [*filter(None, sentences), *_faults(cells)]


def _faults(cells: list[Cell]) -> list[str]:
    """Return each kind of fault once for each solver. A sweep has many cells with the same one."""
    sentences: dict[tuple[type, str], str] = {}
    for cell in cells:
        for diagnosis in diagnoses(cell):
            key = cell.setting.solver, diagnosis.kind
            sentences.setdefault(key, diagnosis.about(cell.setting.label))
    return list(sentences.values())


def why_tied(cells: Sequence[Cell]) -> str:
    """Return the reason why all the runs of some cells tie. It is empty if they do not."""
    first = cells[0]
    scores = np.concatenate([cell.scores for cell in cells])
    if not first.has_valid_point or (scores != scores[0]).any():
        return ""
    if first.measure == "error" and scores[0] == first.target:
        return f"all their runs reached the target, an error of {rounded(first.target)} or less"
    return "all their runs ended with the same value"


def _tie(cells: Sequence[Cell], names: Sequence[str]) -> str:
    """Say why no test can tell the cells apart. The text is empty if one might."""
    if not _have_valid_point(cells):
        why = f"none of their runs found a {valid_point(cells)}"
        return f"{listed(names)} cannot be compared, because {why}."
    if identical := why_identical(cells):
        return f"{listed(names)} tie. {identical}"
    why = why_tied(cells)
    return f"{listed(names)} tie, because {why}." if why else ""


def _judged(names: dict[Cell, str]) -> tuple[str, list[Pair]]:
    """Test every pair of cells, and return a summary and the pairs."""
    cells = list(names)
    cell_pairs = list(combinations(cells, 2))
    if not cell_pairs:
        return "Only one algorithm has results, so there is nothing to compare.", []
    tie = _tie(cells, [*names.values()])
    have = min(len(cell.outcomes) for cell in cells)
    need = runs_needed(len(cell_pairs))
    if have < need:
        few = f"Too few runs for a verdict: each algorithm needs {need} or more, but there "
        few += "is only 1." if have == 1 else f"are only {have}."
        return tie or few, []
    p_values, effects = mann_whitney([(one.scores, other.scores) for one, other in cell_pairs])
    pairs = [
        _pair(names, one, other, p, effect)
        for (one, other), p, effect in zip(cell_pairs, holm(p_values), effects, strict=True)
    ]
    pairs.sort(key=lambda pair: (not pair.clear, -pair.effect))
    return tie or _headline(names, pairs), pairs


def _shares(one: Floats, other: Floats) -> tuple[float, float, float]:
    """Return the shares of all pairs of runs that `one` wins, ties and loses."""
    ordered = np.sort(other)
    pairs = len(one) * len(other)
    losses = int(ordered.searchsorted(one).sum())
    wins = pairs - int(ordered.searchsorted(one, "right").sum())
    return wins / pairs, (pairs - wins - losses) / pairs, losses / pairs


def record(name: str, wins: float, ties: float, losses: float) -> str:
    """Say how often the runs of one side win, tie and lose."""
    return (
        f"{name} wins {percent(wins)}, ties {percent(ties)} and loses {percent(losses)} "
        "of all pairs of runs"
    )


def _pair(names: dict[Cell, str], one: Cell, other: Cell, p: float, effect: float) -> Pair:
    if effect < 0.5:
        one, other = other, one
        effect = 1 - effect
    ahead, behind = names[one], names[other]
    shares = _shares(one.scores, other.scores)
    counts = f"At the end, {record(ahead, *shares)}."
    if one.measure == "error" and one.scores.min() == other.scores.min() == one.target:
        counts += f" Errors of {rounded(one.target)} or less count as equal."
    if one.scores.max() == other.scores.max() == math.inf:
        counts += f" Two runs without a {valid_point([one, other])} count as equal."
    if p < LEVEL:
        size = next(word for least, word in _EFFECTS if effect >= least)
        text = f"{ahead} beats {behind} ({p_text(p)}, a {size} effect). {counts}"
    elif tie := _tie([one, other], [ahead, behind]):
        text = tie
    else:
        text = (
            f"No clear difference was found between {ahead} and {behind} ({p_text(p)}). "
            f"More runs might show one. {counts}"
        )
    return Pair(ahead, behind, float(p), float(effect), bool(p < LEVEL), text, *shares)


def _headline(names: dict[Cell, str], pairs: list[Pair]) -> str:
    if not any(pair.clear for pair in pairs):
        if len(pairs) == 1:
            return pairs[0].text
        return "No clear difference was found between any two algorithms. More runs might show one."
    cells = {name: cell for cell, name in names.items()}
    wins = {(pair.ahead, pair.behind) for pair in pairs if pair.clear}
    beats = {name: [other for other in cells if (name, other) in wins] for name in cells}
    first = [names[cell] for cell in first_ranked([*names])]
    leader = _leader(beats, first, pairs)
    lead = pairs[0].text if len(pairs) == 1 else _lead(leader, beats[leader], cells)
    return f"{lead} {_against_the_ranks(leader, beats, first)}".rstrip()


def _leader(beats: dict[str, list[str]], first: list[str], pairs: list[Pair]) -> str:
    """Return the algorithm that clearly beats the most others, and that none clearly beats.

    Among several, one that ranks `first` is chosen, and then the one with the best effects.
    """
    beaten = {name for losers in beats.values() for name in losers}
    total_effect = dict.fromkeys(beats, 0.0)
    for pair in pairs:
        total_effect[pair.ahead] += pair.effect
        total_effect[pair.behind] += 1 - pair.effect

    def merit(name: str) -> tuple[bool, int, bool, float]:
        return name not in beaten, len(beats[name]), name in first, total_effect[name]

    return max((name for name in beats if beats[name]), key=merit)


def _lead(leader: str, beaten: list[str], cells: dict[str, Cell]) -> str:
    """Say how the leader did against each of the others."""
    close = [name for name in cells if name != leader and name not in beaten]
    if not close:
        return f"{leader} clearly beats every other algorithm: {listed(beaten)}."
    tied = [name for name in close if why_tied([cells[leader], cells[name]])]
    sentences = [f"{leader} clearly beats {listed(beaten)}."]
    if tied:
        why = why_tied([cells[leader], cells[tied[0]]])
        sentences.append(f"It ties with {listed(tied)}, because {why}.")
    if unclear := [name for name in close if name not in tied]:
        sentences.append(f"There is no clear difference between it and {listed(unclear, 'or')}.")
    return " ".join(sentences)


def _against_the_ranks(leader: str, beats: dict[str, list[str]], first: list[str]) -> str:
    """Explain why the verdict differs from the ranks. The text is empty if it does not."""
    if leader in first:
        if sharing := [name for name in first if name in beats[leader]]:
            names = listed([leader, *sharing])
            why = "because their medians tie. The test also counts their other runs"
            return f"{names} share the first rank, {why}."
        return ""
    if not first:
        return ""
    rival = first[0]
    if winners := [name for name in beats if rival in beats[name]]:
        result = f"{rival} clearly loses to {listed(winners)}"
    elif beats[rival]:
        result = f"with these runs {rival} clearly beats only {listed(beats[rival])}"
    else:
        result = f"with these runs {rival} clearly beats no other algorithm"
    rank = "ranks first, because it has" if len(first) == 1 else "rank first, because they have"
    return (
        f"{listed(first)} {rank} the best median. But a clear win needs enough evidence from all "
        f"the runs, and {result}."
    )
