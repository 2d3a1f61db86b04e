"""A study's tables, rounded for people, and as Markdown and HTML. A cell's text stays text."""

import math
import re
from collections.abc import Sequence
from html import escape

from ..common.formatting import rounded
from .cell import Cell, precision_of
from .precision import Precision, told_apart
from .ranking import Ranking
from .wording import percent

Grid = list[list[str]]
"""A heading, then the rows."""
MISSING = "–"
BOLD = "The best results on each function are bold, unless all the results tie."


class Best(str):
    """The text of a figure that is the best of those with which it is compared."""


def results(functions: list[list[Cell]], target: float, *, constrained: bool) -> Grid:
    """Return the table of results. `functions` has the cells of each function."""
    cells = [cell for row in functions for cell in row]
    measure = " or ".join(sorted({cell.measure for cell in cells}))
    units = {cell.unit for cell in cells}
    heading = ["Function", "Solver", "Dim", "Runs", f"Median {measure}", "Mean", "SD"]
    heading += [
        f"Reached {rounded(target)}{units.pop() if len(units) == 1 else ''}",
        "Expected evaluations",
    ]
    if constrained:
        heading.append("Runs with a feasible point")
    return [heading, *(row[: len(heading)] for cells in functions for row in _rows(cells))]


def _rows(cells: list[Cell]) -> Grid:
    """Return the rows of one function."""
    first, precision = cells[0], precision_of(cells)
    summaries = [cell.summary(cell.target) for cell in cells]

    def figures(name: str) -> list[float]:
        return [math.nan if (it := summary[name]) is None else it for summary in summaries]

    def written(numbers: list[float], precision: Precision, unit: str) -> list[str]:
        return [precision.text(it) + unit if math.isfinite(it) else MISSING for it in numbers]

    def ranked(numbers: list[float]) -> list[str]:
        return _marked(written(numbers, precision, first.unit), [*map(first.score_of, numbers)])

    costs = figures("ert")
    columns = [
        [cell.title for cell in cells],
        [cell.spelling for cell in cells],
        [str(cell.problem.dim) for cell in cells],
        [str(len(cell.outcomes)) for cell in cells],
        ranked([cell.median for cell in cells]),
        ranked([cell.mean for cell in cells]),
        written(figures("sd"), Precision(), first.unit),
        _shares(figures("success")),
        _marked(written(costs, Precision(costs), ""), costs),
        _shares([cell.feasible_share for cell in cells]),
    ]
    return [list(row) for row in zip(*columns, strict=True)]


def _shares(shares: list[float]) -> list[str]:
    distinct = {share for share in shares if not math.isnan(share)}
    decimals = 0
    while len({percent(share, decimals) for share in distinct}) < len(distinct):
        decimals += 1
    texts = [MISSING if math.isnan(share) else percent(share, decimals) for share in shares]
    return _marked(texts, [-share for share in shares])


def _marked(texts: list[str], scores: Sequence[float]) -> list[str]:
    """Mark the texts that have the lowest score, unless all have it. A missing score is worst."""
    scores = [score if math.isfinite(score) else math.inf for score in scores]
    best = min(scores)
    if best == max(scores):
        return texts
    pairs = zip(texts, scores, strict=True)
    return [Best(text) if score == best else text for text, score in pairs]


def ranks(ranking: Ranking, titles: list[str]) -> Grid:
    """Return the table of ranks. `titles` are those of the ranked functions."""
    rows = zip([*titles, "Mean rank"], [*ranking.ranks, ranking.mean_ranks], strict=True)
    lines = [[title, *_marked(told_apart(row), row)] for title, row in rows]
    return [["Rank", *ranking.solvers], *lines]


def without_empty_columns(grid: Grid) -> Grid:
    """Return a table for the screen. A file keeps all its columns, because programs read them."""
    columns = [column for column in zip(*grid, strict=True) if set(column[1:]) != {MISSING}]
    return [list(row) for row in zip(*columns, strict=True)]


def text_columns(grid: Grid) -> int:
    """Return how many columns hold names. The rest hold figures."""
    return 2 if grid[0][1] == "Solver" else 1


def as_markdown(block: Grid | str) -> str:
    """Return a table or a paragraph as Markdown."""

    def escaped(text: str) -> str:
        return re.sub(r"([\\`*|<>\[\]$~&]|(?<![a-z0-9])_|_(?![a-z0-9]))", r"\\\1", text)

    if isinstance(block, str):
        return f"{escaped(block)}\n"
    heading, *rows = ([escaped(cell) for cell in row] for row in block)
    rule = ["---"] * text_columns(block) + ["---:"] * (len(heading) - text_columns(block))
    return "".join(f"| {' | '.join(row)} |\n" for row in (heading, rule, *rows))


def as_html(block: Grid | str) -> str:
    """Return a table or a paragraph as HTML.

    Each dollar sign is wrapped in a tag, because a notebook would read it as TeX.
    """

    def tagged(tag: str, *texts: str) -> str:
        return "".join(
            f"<{tag}>{escape(text).replace('$', '<span>$</span>')}</{tag}>" for text in texts
        )

    if isinstance(block, str):
        return tagged("p", block)
    rows = "".join(f"<tr>{tagged('td', *row)}</tr>" for row in block[1:])
    return f"<table><thead><tr>{tagged('th', *block[0])}</tr></thead><tbody>{rows}</tbody></table>"
