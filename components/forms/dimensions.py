"""The number of variables that the pages allow. Python allows more."""

from ants.option import Option

DIM: Option[int | None] = Option(
    "dim", "Dimensions", int, None, 1, 100, "The number of variables, from 1 to 100."
)
