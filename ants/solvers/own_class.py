"""A user's subclass of `Solver` may have its own `__init__`, or use one of our names."""

import inspect
from typing import Any

from ..common.errors import InputError
from .solver import Solver

_RESERVED = ("phases", "roles", "scene", "gauges", "narrate", "focus")


def call_own_init(solver: Solver[Any]) -> None:
    """Call a subclass's `__init__`. The solver already has all the attributes of the base class."""
    if type(solver).__init__ is Solver.__init__:
        return
    init = getattr(solver, "__init__")  # noqa: B009 (Its signature is not the base class's.)
    signature = inspect.signature(init)
    base_arguments = solver.p, solver.evaluate, solver.rng
    if _binds(signature, *base_arguments) and _is_like_the_base_init(init):
        init(*base_arguments)
    elif _binds(signature):
        init(**{"rng": solver.rng} if "rng" in signature.parameters else {})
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


def _is_like_the_base_init(init: Any) -> bool:
    """Return whether its first three arguments seem to be the parameters, the objective and rng."""
    arguments = inspect.signature(init).parameters
    if "objective" in arguments or any(it.kind is it.VAR_POSITIONAL for it in arguments.values()):
        return True
    first, second, third, *_ = arguments.values()
    if third.default is third.empty and "__init__" in inspect.unwrap(init).__code__.co_names:
        return True
    has_no_settings = all(it.default is None or it.default is it.empty for it in (first, second))
    return has_no_settings and third.name == "rng" and "bounds" not in arguments


def name_clash(solver: Solver[Any]) -> str:
    """Return a hint if a solver uses one of the base class's names for something else."""
    own = vars(solver)
    clashes = [name for name in _RESERVED if name in own and not callable(own[name])]
    if not isinstance(own.get("events"), list):
        clashes.append("events")
    return f"Solver itself uses self.{clashes[0]}, so choose another name." if clashes else ""
