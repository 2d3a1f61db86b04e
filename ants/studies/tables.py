"""Rows as Markdown, HTML and LaTeX. Whatever a cell holds stays text."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from ..formatting import rounded
from .wording import percent

Grid = list[list[str]]
"""A heading, then the rows."""

_LATEX = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "|": r"\textbar{}", "<": r"\textless{}", ">": r"\textgreater{}", "[": "{[}", "*": "{*}",
    "π": r"$\pi$", "−": "$-$", "×": r"$\times$", "·": r"$\cdot$", "√": r"$\surd$", "–": "--",
    **{raised: f"$^{digit}$" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{lowered: f"$_{digit}$" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "≤": r"$\leq$", "≥": r"$\geq$", "≠": r"$\neq$", "±": r"$\pm$", "÷": r"$\div$", "⁻": "$^-$",
    "∑": r"$\sum$", "∏": r"$\prod$", "∞": r"$\infty$", "⋅": r"$\cdot$", "‖": r"$\|$", "⁄": "/",
}  # fmt: skip
_GREEK_CAPITALS = {
    "alpha": "A", "beta": "B", "epsilon": "E", "zeta": "Z", "eta": "H", "iota": "I", "kappa": "K",
    "mu": "M", "nu": "N", "omicron": "O", "rho": "P", "tau": "T", "chi": "X",
}  # fmt: skip


def readable(table: Sequence[Mapping[str, Any]], target: float) -> Grid:
    """Return a study's table, rounded for people to read."""

    def shown(number: float | None, unit: str = "") -> str:
        return "–" if number is None else rounded(number) + unit

    measure = " or ".join(sorted({row["measure"] for row in table}))
    heading = ["Function", "Solver", "Dim", "Runs", f"Median {measure}", "Mean", "SD"]
    units = {row.get("unit", "") for row in table}
    heading += [
        f"Reached {rounded(target)}{units.pop() if len(units) == 1 else ''}",
        "Expected evaluations",
    ]
    if any("feasible" in row for row in table):
        heading.append("Runs with a feasible point")
    grid = [heading]
    for row in table:
        line = [str(row[key]) for key in ("function", "solver", "dim", "runs")]
        line += [shown(row[key], row.get("unit", "")) for key in ("median", "mean", "sd")]
        line.append("–" if row["success"] is None else percent(row["success"]))
        line.append(shown(row["ert"]))
        if "feasible" in row:
            line.append(percent(row["feasible"]))
        grid.append(line)
    return grid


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


def _in_latex(character: str) -> str:
    """Return a character as LaTeX.

    If plain LaTeX has no command for it, it stays as it is, for XeLaTeX or LuaLaTeX.
    """
    if character in _LATEX or character.isascii():
        return _LATEX.get(character, character)
    if greek := re.fullmatch(
        r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")
    ):
        name = greek[2].replace("LAMDA", "LAMBDA").lower()
        if greek[1] == "SMALL":
            return "o" if name == "omicron" else f"$\\{name}$"
        latin = _GREEK_CAPITALS.get(name)
        return latin or f"$\\{name.title()}$"
    folded = unicodedata.normalize("NFKC", character)
    return character if folded == character else "".join(map(_in_latex, folded))


def as_latex(block: Grid | str) -> str:
    """Return a table or a paragraph as LaTeX."""

    def escaped(text: str) -> str:
        return "".join(map(_in_latex, text))

    if isinstance(block, str):
        return f"{escaped(block)}\n"
    heading, *rows = (" & ".join(map(escaped, row)) + r" \\" for row in block)
    columns = "l" * text_columns(block) + "r" * (len(block[0]) - text_columns(block))
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", heading, r"\hline", *rows, r"\hline"]
    return "\n".join([*lines, r"\end{tabular}", ""])
