"""For `ants check`: an algorithm that can be ranked, but fails on a constant function."""

from ants.kit import solver


@solver
def stumbler(f, bounds, rng):
    while True:
        values = f(rng.uniform(*bounds.T, size=(10, len(bounds))))
        1 / float(values.max() - values.min())
