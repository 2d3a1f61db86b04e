"""API's operators on bit strings. Each variable is a plain binary number that spans its range."""

import numpy as np

from ..arrays import Floats


def snapped(point: Floats, low: Floats, width: Floats, bits: int) -> Floats:
    """A uniform point becomes a uniform string: O_rand."""
    codes = np.minimum(np.floor((point - low) / width * 2**bits), 2**bits - 1)
    on_the_grid: Floats = low + width * codes / (2**bits - 1)
    return on_the_grid


def most_flips(amplitudes: Floats, length: int) -> Floats:
    most: Floats = np.maximum(np.round(amplitudes * length), 1)
    return most


def flipped(
    points: Floats,
    amplitudes: Floats,
    low: Floats,
    width: Floats,
    bits: int,
    rng: np.random.Generator,
) -> Floats:
    """O_explo: flips from 1 to A·ℓ different bits of each point's string of ℓ bits."""
    (count, dim), top = points.shape, 2**bits - 1
    flips = 1 + np.floor(rng.random(count) * most_flips(amplitudes, dim * bits))
    chosen = rng.permuted(np.arange(dim * bits) < flips[:, None], axis=1)
    masks = chosen.reshape(count, dim, bits) @ 2 ** np.arange(bits)
    codes = np.round((points - low) / width * top).astype(np.int64)
    moved: Floats = low + width * (codes ^ masks) / top
    return moved
