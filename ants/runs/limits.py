"""The range of every number that defines a run."""

from ..common.option import Option

SEED = Option(
    "seed",
    "Seed",
    int,
    1,
    0,
    2**32 - 1,
    "This number fixes the random choices. The same seed and settings give the same run.",
)
BUDGET = Option(
    "budget", "Budget", int, 10_000, 1, 10**9, "How many times the function may be evaluated."
)
DIMENSION = Option("dim", "Dimensions", int, 2, 1, 1000, "How many variables the function has.")
SHIFT: Option[int | None] = Option(
    "shift",
    "Shift",
    int,
    None,
    0,
    SEED.high,
    "Moves the optimum to a random place. Enter a whole number as the seed for that place.",
)
ROTATE: Option[int | None] = Option(
    "rotate",
    "Rotate",
    int,
    None,
    0,
    SEED.high,
    "Rotates the landscape around its optimum. Enter a whole number as the seed for the angle.",
)
MIN_CITIES, MAX_CITIES = 3, 2000
LARGEST_BOUND = 1e100
"""Squares of distances within such a box are still finite."""
