"""Calls the `__init__` of a user's `Solver`, in whichever usual way it is written."""

import inspect
from typing import Any

from ..errors import InputError
from .solver import Solver


def call_own_init(solver: Solver[Any]) -> None:
    """Call a subclass's `__init__`. The solver already has all the attributes of the base class."""
    if type(solver).__init__ is Solver.__init__:
        return
    init = getattr(solver, "__init__")  # noqa: B009 (Its signature is not the base class's.)
    signature = inspect.signature(init)
    ours = solver.p, solver.evaluate, solver.rng
    kinds = {argument.kind for argument in signature.parameters.values()}
    passes_ours_on = inspect.Parameter.VAR_POSITIONAL in kinds or "rng" in signature.parameters
    takes_ours = _binds(signature, *ours) and "bounds" not in signature.parameters
    if takes_ours and (passes_ours_on or not _binds(signature)):
        init(*ours)
    elif _binds(signature):
        init()
    else:
        raise InputError(
            f"{type(solver).__name__}.__init__{signature} needs arguments that a run cannot give. "
            "Give each one a default, or declare it in Parameters. The function and the box are in "
            "self.evaluate, self.low and self.high."
        )


def _binds(signature: inspect.Signature, *arguments: object) -> bool:
    try:
        signature.bind(*arguments)
    except TypeError:
        return False
    return True
