"""Chooses the shade of each value. Values here are to be minimised, and shade 0 is the best."""

from dataclasses import dataclass

import numpy as np

from ants.common.arrays import Floats
from ants.common.option import Option

SCALE = Option(
    "scale",
    "Shading",
    str,
    "auto",
    help="How the function's values are turned into shades and heights.",
    choices=("auto", "linear", "log", "rank"),
)
LARGEST = 1e300
"""Differences of values within this are still finite."""
_SHADES = np.linspace(0, 1, 65)
_ROUNDING = 64
"""Values within this many units of the last place of each other differ only by rounding."""
_NEARLY_LINEAR = 0.55
"""A power above this gains little, and would turn a bowl into a cone."""
_STOPS_FOR_OUTLIERS = 12
_FAINT = 1e-3
"""Relief below this cannot be seen.

If there is more, but it is less than this share of the whole range, the scale is logarithmic.
"""


@dataclass(frozen=True)
class Shading:
    stops: Floats
    """These are the values at evenly spaced shades. Between them the scale is linear."""
    cut: tuple[bool, bool] = (False, False)
    """This says whether some values lie beyond the best stop, and beyond the worst."""

    @property
    def is_flat(self) -> bool:
        return bool(self.stops[0] == self.stops[-1])

    def __call__(self, values: Floats) -> Floats:
        """Return each value's shade, from 0 to 1. NaN stays NaN."""
        if self.is_flat:
            return np.where(np.isfinite(values), 0.5, np.nan)
        return np.interp(values, self.stops, _SHADES)


def fitted(ordered: Floats, scale: str) -> Shading:
    """Return the shading for a sorted sample of at least one finite value."""
    best, worst = ordered[0], ordered[-1]
    if worst - best <= _ROUNDING * np.spacing(abs(best)):
        return Shading(np.full(len(_SHADES), best))
    if scale == "rank":
        return Shading(np.quantile(np.unique(ordered), _SHADES))
    ordinary = _below_any_cliff(ordered)
    low, high = _low_end(ordinary), -_low_end(-ordinary[::-1])
    if scale == "auto":
        return _automatic(ordered, ordinary, low, high)
    if len(ordinary) < len(ordered):
        high += (high - low) / 4  # The top of the cliff gets a shade of its own.
    stops = _log_stops(ordinary, low, high) if scale == "log" else low + (high - low) * _SHADES
    return Shading(stops, (bool(best < low), bool(worst > high)))


def _automatic(ordered: Floats, ordinary: Floats, low: float, high: float) -> Shading:
    """Return a linear shading, or a power that spreads the good values.

    Outliers share a few shades at their end of the scale.
    """
    median = _quantile(ordinary, 0.5)
    if not _has_relief(ordinary):
        has_steep_walls = _FAINT < median - low < _FAINT * (high - low)
        return Shading(
            _log_stops(ordinary, low, high) if has_steep_walls else low + (high - low) * _SHADES
        )
    below, above = ordered[ordered < low], ordered[ordered > high]
    cut = len(above) == 0 and median < _quantile(ordinary, 0.999) < high
    if cut:
        high = _quantile(ordinary, 0.999)
    tails: list[Floats] = [
        np.quantile(outliers, np.linspace(0.01, 0.99, _STOPS_FOR_OUTLIERS))
        if len(outliers)
        else outliers
        for outliers in (below, above)
    ]
    shades = np.linspace(0, 1, len(_SHADES) - sum(map(len, tails)))
    middle = low + (high - low) * shades ** (1 / _power((median - low) / (high - low)))
    stops = np.concatenate((tails[0], middle, tails[1]))
    return Shading(stops, (len(below) > 0, cut or len(above) > 0))


def _log_stops(ordered: Floats, low: float, high: float) -> Floats:
    """Return stops that are evenly spaced in the logarithm of the distance from the best value."""
    span = high - low
    smallest = np.clip(_quantile(ordered[ordered > low], 0.001) - low, 1e-290 * span, 0.1 * span)
    stops: Floats = low + smallest * np.expm1(_SHADES * np.log1p(span / smallest))
    return stops


def _quantile(ordered: Floats, share: float) -> float:
    return float(ordered[int(share * (len(ordered) - 1))])


def _power(median: float) -> float:
    """Return the power that brings the median's share of the range up to a half."""
    power = float(np.log(0.5) / np.log(median)) if 0 < median < 0.5 else 1
    return 1 if power > _NEARLY_LINEAR else power


def _has_relief(ordered: Floats) -> bool:
    """Return whether the middle values are spread evenly, as on a slope.

    On a plateau they are equal, or they fall by orders of magnitude as Easom's do. Stretching those
    would show relief that no ant could use.
    """
    inner, outer = (
        _quantile(ordered, 0.5 + reach) - _quantile(ordered, 0.5 - reach) for reach in (0.1, 0.2)
    )
    return outer < 6 * inner


def _low_end(ordered: Floats) -> float:
    """Return the lowest value, unless a pole or a huge outlier would then flatten the rest."""
    lowest, first, quartile, median, upper = (
        _quantile(ordered, q) for q in (0, 0.01, 0.25, 0.5, 0.75)
    )
    depth, spread = median - lowest, upper - quartile
    if _has_relief(ordered) and (depth > 8 * (median - first) or depth > 1000 * spread):
        fence = quartile - 3 * spread
        return float(ordered[ordered.searchsorted(fence)])
    return lowest


def _below_any_cliff(ordered: Floats) -> Floats:
    """Return the values without those past a hundredfold jump, such as a penalty of 1e9."""
    first = len(ordered) // 50
    heights = ordered[first:] - ordered[0]
    leaps = ((heights[1:] > 100 * heights[:-1]) & (heights[:-1] > 0)).nonzero()[0]
    below = ordered[: first + leaps[0] + 1] if len(leaps) else ordered
    return below if _has_relief(below) else ordered
