"""Chooses colours that are easy to tell apart, in both themes and for colour-blind viewers."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ants.common.arrays import Floats

SPARE = (
    "#1848cc", "#d55e00", "#c02484", "#489c48", "#009cfc", "#8460c0",
    "#c00000", "#186018", "#3c9cb4", "#843c48", "#606c3c", "#78909c",
)  # fmt: skip
"""A solver borrows one of these when its own colour is too like another's."""

_VISIONS = np.array(
    [
        np.eye(3),
        [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
        [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
        [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
    ]
)
"""These simulate normal vision, protanopia, deuteranopia and tritanopia.

They are from Machado, Oliveira and Fernandes (2009).
"""
_MIN_DISTANCES = np.array([0.10, 0.05, 0.05, 0.035])
"""These are the least distances in OKLab for each vision. About 0.02 can just be seen.

Tritanopia is by far the rarest, so its distance is the smallest.
"""
_TO_CONES = np.array([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]])
_TO_OKLAB = np.array(
    [[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]]
)
_WEIGHTS = np.array([0.65, 1, 1])
"""Lightness counts for less than hue, because two greens are easily confused on thin lines."""
_LIGHTENED = 0.28
"""The dark theme mixes in this share of white. `assets/common/theme.js` has the same number."""


def distinct(colours: Sequence[str]) -> list[str]:
    """Return the colours, with a spare one in place of any that is too like an earlier one."""
    chosen: dict[int, str] = {}
    for index, colour in enumerate(colours):
        if len(colours) == 1 or _clearance(colour, list(chosen.values())) >= 1:
            chosen[index] = colour
    for index, colour in enumerate(colours):
        if index not in chosen:
            chosen[index] = _borrowed(colour, list(chosen.values()))
    return [chosen[index] for index in range(len(colours))]


def _borrowed(original: str, taken: list[str]) -> str:
    """Return the first spare colour that is clear of those taken, or else the clearest colour."""
    for least in (1.25, 1):  # A colour that is only just clear is the second choice.
        for spare in SPARE:
            if _clearance(spare, taken) >= least:
                return spare
    return max((original, *SPARE), key=lambda colour: _clearance(colour, taken))


def _clearance(colour: str, others: list[str]) -> float:
    """Return the distance to the nearest other colour, on a scale where 1 is enough."""
    if not re.fullmatch("#([0-9a-fA-F]{3}){1,2}", colour):
        return -1  # A colour that is given by its name cannot be measured.
    return min((_distance(colour, other) for other in others), default=np.inf)


@lru_cache(maxsize=4096)
def _distance(one: str, other: str) -> float:
    distances = np.linalg.norm(_appearances(one) - _appearances(other), axis=-1)
    return float((distances / _MIN_DISTANCES[:, None]).min())


def _appearances(colour: str) -> Floats:
    """Return the colour's weighted place in OKLab, for each vision and each theme."""
    digits = colour[1:] if len(colour) == 7 else "".join(2 * digit for digit in colour[1:])
    light = np.array(list(bytes.fromhex(digits))) / 255
    themes = np.array([light, light + _LIGHTENED * (1 - light)])
    linear = np.where(themes <= 0.04045, themes / 12.92, ((themes + 0.055) / 1.055) ** 2.4)
    seen = (linear @ _VISIONS.transpose(0, 2, 1)).clip(0, 1)
    places: Floats = _WEIGHTS * (np.cbrt(seen @ _TO_CONES.T) @ _TO_OKLAB.T)
    return places
