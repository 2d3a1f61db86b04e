"""The number of variables that the pages allow. Python allows more."""

from ants.common.option import Option

from ..views.view import View

DIM: Option[int | None] = Option(
    "dim",
    "Dimensions",
    int,
    None,
    1,
    View.max_dim,
    f"The number of variables, from 1 to {View.max_dim}.",
)
