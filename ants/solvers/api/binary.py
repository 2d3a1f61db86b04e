"""API's two operators for binary encoding, which the paper outlines at the end of section 5.

Each variable is a plain binary number of `bits` bits. Its smallest and largest codes stand for the
two ends of its range. Points are stored as real numbers, and are encoded only to be changed.
"""

import numpy as np

from ...common.arrays import Floats


def snapped(point: Floats, low: Floats, width: Floats, bits: int) -> Floats:
    """Move a point to one that has a code, so that a uniform point gives O_rand's uniform bits."""
    largest_code = 2**bits - 1
    codes = np.minimum(np.floor((point - low) / width * 2**bits), largest_code)
    decoded: Floats = low + width * codes / largest_code
    return decoded


def most_flips(amplitudes: Floats, length: int) -> Floats:
    """Return A·ℓ for a string of ℓ bits. It is rounded, and it is at least 1."""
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
    """Flip between 1 and A·ℓ different bits in each point's string of ℓ bits (O_explo)."""
    count, dim = points.shape
    length, largest_code = dim * bits, 2**bits - 1
    flips = 1 + np.floor(rng.random(count) * most_flips(amplitudes, length))
    first_bits = np.arange(length) < flips[:, None]
    random_bits = rng.permuted(first_bits, axis=1)
    masks = random_bits.reshape(count, dim, bits) @ 2 ** np.arange(bits)
    codes = np.round((points - low) / width * largest_code).astype(np.int64)
    decoded: Floats = low + width * (codes ^ masks) / largest_code
    return decoded
