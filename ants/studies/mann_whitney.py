"""The Mann-Whitney test. It is SciPy's, which is slow to import and has a fixed cost per call."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..common.arrays import Floats


def load_test() -> Callable[..., Any]:
    """Import the test, which takes most of a second. A server does this before it is needed."""
    from scipy.stats import mannwhitneyu

    return mannwhitneyu


def mann_whitney(pairs: Sequence[tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
    """Test pairs of samples of scores.

    Return each pair's two-sided p-value, and the chance that its first sample has the lower score.
    """
    # SciPy chooses the exact or the approximate test for a whole call, by its sizes and its ties.
    alike: dict[tuple[int, int, bool], list[int]] = defaultdict(list)
    for index, (one, other) in enumerate(pairs):
        different = len(np.unique(np.concatenate((one, other))))
        if different > 1:  # If all the scores are equal, there is nothing to test.
            alike[len(one), len(other), different < len(one) + len(other)].append(index)
    p_values, chances = np.ones(len(pairs)), np.full(len(pairs), 0.5)
    for (size, other_size, _), indices in alike.items():
        ones, others = zip(*(pairs[index] for index in indices), strict=True)
        result = load_test()(np.array(others), np.array(ones), axis=1)
        p_values[indices] = result.pvalue
        chances[indices] = result.statistic / (size * other_size)
    return p_values, chances
