"""Tables as LaTeX that needs no package and fits on a page. Whatever a cell holds stays text."""

import math
import re
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence

from .tables import BOLD, Best, Grid, text_columns

_COMMANDS = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "|": r"\textbar{}", "<": r"\textless{}", ">": r"\textgreater{}", "[": "{[}", "*": "{*}",
    "−": "$-$", "×": r"$\times$", "·": r"$\cdot$", "√": r"$\surd$", "–": "--",
    "“": "``", "”": "''", "’": "'", "`": r"\`{}",
    **{raised: f"$^{digit}$" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{lowered: f"$_{digit}$" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "≤": r"$\leq$", "≥": r"$\geq$", "≠": r"$\neq$", "±": r"$\pm$", "÷": r"$\div$", "⁻": "$^-$",
    "∑": r"$\sum$", "∏": r"$\prod$", "∞": r"$\infty$", "⋅": r"$\cdot$", "‖": r"$\|$", "⁄": "/",
    "≈": r"$\approx$", "∈": r"$\in$", "⩽": r"$\leq$", "⩾": r"$\geq$", "∗": "{*}",
    "⌊": r"$\lfloor$", "⌋": r"$\rfloor$", "⌈": r"$\lceil$", "⌉": r"$\rceil$", "ς": r"$\varsigma$",
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    # LaTeX knows the rest, but its standard fonts lack them, which is an error.
    **{letter: rf"\c{{{plain}}}" for letter, plain in zip("ĄąĘęĮįŲųǪǫ", "AaEeIiUuOo", strict=True)},
    **dict(zip("ÐðĐđŊŋ«»„‹›‚˛", "DdDdNn\"\"\"''',", strict=True)),
    "Þ": "Th", "þ": "th",
}  # fmt: skip
_FALLBACK = (
    r"\providecommand{\charorcode}[2]{\ifcsname u8:\detokenize{#1}\endcsname#1\else"
    r"\ifdefined\Umathcode#1\else{[U+#2]}\fi\fi}"
)
"""This prints a character if the document can, and otherwise its number in Unicode."""

_MAX_NAME_WIDTH = 27
"""The widths are in characters."""
_MAX_HEADING_WIDTH = 11
_EM_PER_CHARACTER = 0.55
_MAX_FIGURE_COLUMNS = 8
_MAX_LINES = 48


def as_latex(grids: Sequence[Grid], paragraphs: Sequence[str]) -> str:
    """Return some tables and the paragraphs below them as LaTeX, to be put into a document."""
    if any(isinstance(cell, Best) for grid in grids for row in grid for cell in row):
        paragraphs = [BOLD, *paragraphs]
    parts = [_table(piece) for grid in grids for piece in _pieces(grid)]
    parts += [f"{_escaped(paragraph)}\n" for paragraph in paragraphs]
    if any(r"\charorcode" in part for part in parts):
        parts[0] = f"{_FALLBACK}\n{parts[0]}"
    return "\n".join(parts)


def _pieces(grid: Grid) -> Iterator[Grid]:
    """Split a table that is too wide or too long, because LaTeX would cut it off at the edge."""
    names = text_columns(grid)
    for first in range(names, len(grid[0]), _MAX_FIGURE_COLUMNS):
        heading, *rows = (row[:names] + row[first : first + _MAX_FIGURE_COLUMNS] for row in grid)
        piece, lines = [heading], 0
        for row in rows:
            height = max(math.ceil(len(cell) / _MAX_NAME_WIDTH) for cell in row)
            if lines and lines + height > _MAX_LINES:
                yield piece
                piece, lines = [heading], 0
            piece.append(row)
            lines += height
        yield piece


def _table(grid: Grid) -> str:
    """Return one table. It is centred, so that a wide one can use both margins."""
    columns = [
        _names(column) if index < text_columns(grid) else _figures(column)
        for index, column in enumerate(zip(*grid, strict=True))
    ]
    kinds, heading, *rows = zip(*columns, strict=True)
    lines = [
        r"\par\centerline{\footnotesize\setlength{\tabcolsep}{3pt}\hyphenpenalty=10000\relax",
        rf"\begin{{tabular}}{{{''.join(kinds)}}}",
        r"\hline",
        " & ".join(heading) + r" \\",
        r"\hline",
        *(" & ".join(row) + r" \\" for row in rows),
        r"\hline",
        r"\end{tabular}}",
        r"\medskip",
    ]
    return "".join(f"{line}\n" for line in lines)


def _names(column: Sequence[str]) -> list[str]:
    """Return the kind of a column of names, and then its cells. Long names are wrapped."""
    heading, *names = column
    if max(map(len, names)) <= _MAX_NAME_WIDTH:
        return ["l", *map(_escaped, column)]
    cells = [rf"\raggedright {_breakable(name, _MAX_NAME_WIDTH)}" for name in names]
    return [_wrapping(_MAX_NAME_WIDTH), _escaped(heading), *cells]


def _figures(column: Sequence[str]) -> list[str]:
    """Return the kind of a column of figures, and then its cells. A long heading is wrapped."""
    heading, *figures = column
    cells = [*map(_figure, figures)]
    if len(heading) <= _MAX_HEADING_WIDTH:
        return ["r", _escaped(heading), *cells]
    longest_word = min(max(map(len, heading.split())), _MAX_HEADING_WIDTH)
    width = max(longest_word, *map(len, figures))
    return [_wrapping(width + 1), _breakable(heading, width), *(rf"\hfill {it}" for it in cells)]


def _wrapping(width: int) -> str:
    return f"p{{{width * _EM_PER_CHARACTER:.1f}em}}"


def _figure(figure: str) -> str:
    text = _escaped(re.sub("^-", "−", figure))
    return rf"\textbf{{{text}}}" if isinstance(figure, Best) else text


def _breakable(text: str, width: int) -> str:
    """Return a text in which a line may also end inside a word that is wider than its column."""
    words = []
    for word in text.split():
        parts = [word]
        if len(word) > width:
            after_signs = re.split(r"(?<=[-+*/,:=_])", word)
            parts = [part for piece in after_signs for part in textwrap.wrap(piece, width)]
        words.append(r"\allowbreak{}".join(map(_escaped, parts)))
    return " ".join(words)


def _escaped(text: str) -> str:
    one_line = " ".join(unicodedata.normalize("NFC", text).split())
    # LaTeX would join two hyphens into a dash.
    apart = re.split("(?<=-)(?=-)", one_line)
    return "{}".join("".join(map(_character, part)) for part in apart)


def _character(character: str) -> str:
    if character in _COMMANDS:
        return _COMMANDS[character]
    if not character.isprintable():
        return ""
    if character.isascii() or "À" <= character <= "ÿ":
        return character
    if "Α" <= character <= "Ω" or "α" <= character <= "ω":
        name = unicodedata.name(character).split()[-1].replace("LAMDA", "LAMBDA")
        return f"$\\{name.title() if character.isupper() else name.lower()}$"
    folded = unicodedata.normalize("NFKC", character)
    if folded != character:
        return "".join(map(_character, folded))
    return rf"\charorcode{{{character}}}{{{ord(character):04X}}}"
