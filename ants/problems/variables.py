"""What a user says about each variable: its name, and whether it is a whole number."""

import reprlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..common.errors import InputError
from ..common.formatting import counted, exact, quoted
from .box import has_lb_and_ub

Names = tuple[str, ...]


def numbered_names(count: int) -> Names:
    return tuple(f"x{number}" for number in range(1, count + 1))


def usual_names(count: int) -> Names:
    """Return the names of variables that the user has not named."""
    return ("x", "y")[:count] if count <= 2 else numbered_names(count)


def bare_name(name: str) -> str:
    """Return a name without what a reader may overlook, so that `X_1` and `x1` are the same."""
    return name.lower().replace("_", "")


def names_in(bounds: Any, earlier: Sequence[str] = ()) -> Names:
    """Return the keys of the bounds as names, or `earlier` if the keys cannot serve as names.

    Bounds are read in their order. So a key cannot be the earlier name of another variable.
    """
    if not isinstance(bounds, Mapping) or has_lb_and_ub(bounds):
        return tuple(earlier)
    names = tuple(" ".join(str(key).split()) for key in bounds)
    are_distinct = all(names) and len(set(names)) == len(names)
    taken = {bare_name(name) for name in earlier}
    moves_a_name = any(
        bare_name(new) in taken - {bare_name(old)} for new, old in zip(names, earlier, strict=False)
    )
    return names if are_distinct and not moves_a_name else tuple(earlier)


def checked_integrality(integrality: Any, box: Floats, names: Names) -> tuple[bool, ...]:
    """Return whether each variable is a whole number, or an empty tuple if none is.

    As in SciPy, one value serves for all the variables.
    """
    if integrality is None:
        return ()
    try:
        flags = np.asarray(integrality).astype(float, casting="safe") != 0
        flags = np.broadcast_to(flags if flags.size else False, len(box))
    except (TypeError, ValueError):
        raise InputError(
            "integrality must be True or False, or a list with one of them for each variable. "
            f"It is {reprlib.repr(integrality)}, and the box has {counted(len(box), 'variable')}."
        ) from None
    for name, (low, high), is_whole in zip(names, box, flags, strict=True):
        if is_whole and np.ceil(low) > high:
            raise InputError(
                f"The variable {quoted(name)} must be a whole number, "
                f"but there is none from {exact(low)} to {exact(high)}."
            )
    return tuple(flags.tolist()) if flags.any() else ()
