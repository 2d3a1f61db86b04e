"""Reads the fields of a link that ask for a slice: `view=map`, and `axes` counted from 1."""

import re

from ants import Problem
from ants.common.errors import InputError
from ants.common.formatting import counted, quoted
from ants.common.option import Option
from ants.common.parsing import tidy

from ..forms.link import Fields, Link
from ..views import view_of

KIND: Option[str | None] = Option(
    "view", "View", str, None, choices=("map", "surface", "variables")
)
AXES = "axes"
_FIRST_TWO = (0, 1)


def read_axes(link: Link, problem: Problem) -> tuple[int, ...]:
    """Return the two variables of the slice, counted from 0, or none if there is no slice.

    Fields that do not suit the problem give only warnings, so they never stop an edit of it.
    """
    kind = link.value(KIND)
    axes = link.one(AXES, _read_pair)
    if not view_of(problem).has_slices:
        if axes not in (None, _FIRST_TWO) or kind == "variables":
            link.warnings[AXES] = (
                "A slice, or the variables side by side, needs a function of "
                "three variables or more. This problem is not such a function."
            )
        return ()
    if kind == "variables" or not (kind or axes):
        return ()
    if axes and max(axes) >= problem.dim:
        link.warnings[AXES] = (
            f"This problem has {counted(problem.dim, 'variable')}, so there is no slice of "
            f"variable {max(axes) + 1}. The first two are shown."
        )
        return _FIRST_TWO
    return axes or _FIRST_TWO


def _read_pair(text: str) -> tuple[int, int]:
    numbers = re.fullmatch(r"[(\[]?x?([0-9]{1,4})[\s,;]+x?([0-9]{1,4})[)\]]?", tidy(text))
    across, up = map(int, numbers.groups()) if numbers else (0, 0)
    if across == up or min(across, up) < 1:
        raise InputError(
            "axes must name two different variables, counted from 1, as in axes=3,7. "
            f"It is {quoted(text)}."
        )
    return across - 1, up - 1


def slice_fields(axes: tuple[int, ...]) -> Fields:
    return [(KIND.name, "map"), (AXES, ",".join(str(axis + 1) for axis in axes))] if axes else []
