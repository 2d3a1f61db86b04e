"""Rewrites the notations of slides, LaTeX, Python, MATLAB and spreadsheets in one plain one."""

import re
import unicodedata
from dataclasses import dataclass

from ...spelling import MINUS_SIGNS

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ˣʸ", "0123456789+-xy")
_SIGNS = {
    **dict.fromkeys(MINUS_SIGNS, "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    "π": " pi ",
    "√": " sqrt ",
    "∛": " cbrt ",
    "∣": "|",
    "ˆ": "^",
    "$": " ",
    "`": " ",
}
_REWRITES = [
    (r"\\(left|right|operatorname|mathrm)(?![a-z])|\\[,;! ]", " "),
    (r"\\(cdot|times)", "*"),
    (r"\\[dt]?frac", "§"),
    (r"\\(?=[a-z])|(?<![a-z])(np|numpy|math|jnp|torch)\.(?=[a-z])", " "),
    (r"\.?(\*\*|\^)", "^"),
    (r"\.\*", "*"),
    (r"\./", "/"),
    (r"(?<![a-z])pi\s*\(\s*\)", "pi "),
    (r"^\s*return\s|[;.,]\s*$", " "),
]


@dataclass(frozen=True)
class Plain:
    text: str
    places: list[int]
    """For each character, and for the end, its place in what was typed."""

    def rewritten(self, pattern: str, replacement: str) -> "Plain":
        text, places, done = "", [], 0
        for found in re.finditer(pattern, self.text):
            start = found.start()
            text += self.text[done:start] + replacement
            places += self.places[done:start] + [self.places[start]] * len(replacement)
            done = found.end()
        return Plain(text + self.text[done:], places + self.places[done:])


def plain(typed: str) -> Plain:
    """Lower case, with `^` for every power and `§` for LaTeX's fraction."""
    text, places = "", []
    for found in re.finditer(r"([⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ˣʸ]+)|.", typed, re.DOTALL):
        piece = f"^({found[1].translate(_SUPERSCRIPTS)}) " if found[1] else _character(found[0])
        text += piece
        places += [found.start()] * len(piece)
    result = Plain(text, [*places, len(typed)])
    for pattern, replacement in _REWRITES:
        result = result.rewritten(pattern, replacement)
    return result


def _character(character: str) -> str:
    if unicodedata.category(character) == "Cf":
        return ""
    if unicodedata.decomposition(character).startswith("<fraction>"):
        return f"({unicodedata.normalize('NFKC', character).replace('⁄', '/')})"
    if unicodedata.decomposition(character).startswith("<super>") or character == "§":
        return "?"  # Folding it would lose the power, so it is left to be refused.
    folded = _SIGNS.get(character) or unicodedata.normalize("NFKC", character).lower()
    return _SIGNS.get(folded, folded)
