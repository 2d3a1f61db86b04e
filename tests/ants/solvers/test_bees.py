"""The bee colony's onlookers get the numbers that `Generator.multinomial` gave in NumPy 2.4."""

import numpy as np
import pytest

from ants.solvers.baselines.bees import onlookers_at_sources


@pytest.mark.parametrize(
    ("chances", "draws", "at_first_source", "next_number"),
    [
        ([0.5, 0.5, *[1e-100] * 248], 50_000, 6250171, 354413),
        ([0.25, 0, 0.5, 0, 0.25, 0], 1000, 1473, 290808),
    ],
    ids=["many onlookers at one source", "sources without a chance"],
)
def test_the_onlookers_do_not_depend_on_the_version_of_numpy(
    chances, draws, at_first_source, next_number
):
    """In NumPy 2.5, the first case differs with `Generator`, and the second with `RandomState`."""
    rng, chances = np.random.default_rng(1), np.array(chances)
    assert sum(onlookers_at_sources(chances, rng)[0] for _ in range(draws)) == at_first_source
    assert rng.integers(10**6) == next_number
