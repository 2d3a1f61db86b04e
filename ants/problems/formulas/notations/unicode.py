"""Rewrites text from slides and web pages, with its superscripts, subscripts and special signs."""

import re
import unicodedata

from ....common.formatting import MINUS_SIGNS
from ..source import Source

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ˣʸⁿⁱᵈᵀ"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₙ"
_LEVEL = str.maketrans(_RAISED + _LOWERED, "0123456789+-xynidt" + "0123456789+-=ijkn")
_SIGNS = {
    **dict.fromkeys(MINUS_SIGNS, "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("\r↵\u2028", "\n"),
    "π": " pi ", "√": " sqrt ", "∛": " cbrt ", "∣": "|", "ˆ": "^", "$": " ", "`": " ",
    "Σ": "∑", "Π": "∏", "≤": "<=", "≥": ">=", "≠": "!=", "≔": "=", "∥": "‖", "’": "'",
    "⌊": " floor(", "⌈": " ceil(", "⌋": ")", "⌉": ")", "∧": " and ", "∨": " or ", "…": "...",
}  # fmt: skip
_RULES = [
    (r"(^|[-+*/(=,]\s*)\^\((\d+)\)\s+sqrt ", r"\1 root[\2]"),
    (r"‖([^‖]+)‖(?:_\{?2\}?)?", r" norm(\1)"),
]


def read(typed: str) -> Source:
    text, places = "", []
    for found in re.finditer(f"([{_RAISED}]+)|([{_LOWERED}]+)|\r\n|.", typed, re.DOTALL):
        level = found[0].translate(_LEVEL)
        if found[1]:
            piece = f"^({level}) "
        elif found[2]:
            piece = f"_{{{level}}}"
        else:
            piece = _folded(level[0])
        text += piece
        places += [found.start()] * len(piece)
    source = Source(typed, text, (*places, len(typed)))
    if mixed := re.search(r"\d ?[¼-¾⅐-⅞]", typed):
        cause = "Is this a mixed number or a product? Add a + or a *."
        source.refuse(cause, places.index(mixed.end() - 1))
    return source.rewritten(_RULES)


def _folded(character: str) -> str:
    """Return the plain, lower-case text for one character."""
    if unicodedata.category(character) == "Cf":
        return ""
    if unicodedata.decomposition(character).startswith("<fraction>"):
        return f"({unicodedata.normalize('NFKC', character).replace('⁄', '/')})"
    if unicodedata.decomposition(character).startswith("<super>") or character == "§":
        return "\0"  # Folding it would lose the power, so it is left to be refused.
    folded = _SIGNS.get(character) or unicodedata.normalize("NFKC", character)
    return _SIGNS.get(folded) or folded.lower()
