"""For `ants check`: an algorithm that is weak, but is not broken."""

from ants.kit import solver


@solver
def guesser(f, bounds, rng):
    while True:
        f(rng.uniform(*bounds.T, size=(20, len(bounds))))
