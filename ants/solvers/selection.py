"""Ways to select ants at random, which any solver can use."""

import numpy as np

from ..common.arrays import Floats, Ints


def roulette(weights: Floats, count: int, rng: np.random.Generator) -> Ints:
    """Spin a roulette wheel `count` times, and return the index of each slot that is selected.

    The size of a slot is proportional to its weight. At least one weight must be positive.
    """
    slot_ends = (weights / weights.sum()).cumsum()
    spins = slot_ends[-1] - rng.random(count)
    selected: Ints = slot_ends.searchsorted(spins)
    return selected


def roulette_of_rows(weights: Floats, rng: np.random.Generator) -> Ints:
    """Spin a roulette wheel for each row of weights once, and return the selected columns."""
    slot_ends = weights.cumsum(axis=1)
    spins = slot_ends[:, -1] * (1 - rng.random(len(weights)))
    selected: Ints = (slot_ends >= spins[:, None]).argmax(axis=1)
    return selected


def roulette_order(weights: Floats, rng: np.random.Generator) -> Ints:
    """Return all the indices, in the order in which a roulette wheel selects them.

    Each slot is removed once it is selected. Instead of spinning many times, each index waits for
    an exponential time whose rate is its weight. The order of arrival has the same probabilities.
    """
    waiting_times = rng.standard_exponential(len(weights)) / weights
    return waiting_times.argsort()


def random_pair(count: int, rng: np.random.Generator) -> tuple[int, int]:
    """Return two different indices below `count`. Every ordered pair is equally likely."""
    pair = int(rng.random() * count * (count - 1))
    first, second = divmod(pair, count - 1)
    if second >= first:
        second += 1
    return first, second
