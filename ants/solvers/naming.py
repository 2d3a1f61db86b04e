"""Gives a user's own solver its name and its title."""

import re
import unicodedata
import warnings
from typing import Any, TypeVar

from ..common.errors import InputError
from ..common.parsing import same_name
from . import ANT_SOLVERS, BASELINES, BUILT_IN
from .solver import Solver

S = TypeVar("S", bound=type[Solver[Any]])
NEWER_THAN_PLUGINS = frozenset({"anneal"})
"""A plugin may have had one of these names before it was built in, so a plugin keeps it."""


def named(solver: S) -> S:
    """Check a user's solver and name it. If a built-in one has the name, `my_` is put in front."""
    if solver in BUILT_IN:
        return solver
    if not solver.phases:
        raise InputError(f"{solver.__name__} has no method marked with @phase.")
    solver.model().options()
    if (method := getattr(solver, "evaluate", None)) and not hasattr(method, "phase"):
        warnings.warn(
            f"The method {solver.__name__}.evaluate is never called, because self.evaluate is the "
            "function to minimise. Give the method another name.",
            stacklevel=2,
        )
    name = checked_name(vars(solver).get("name") or _from_identifier(solver.__name__))
    title = vars(solver).get("title", solver.__name__)
    built_in = ANT_SOLVERS + BASELINES
    if name not in NEWER_THAN_PLUGINS and any(same_name(name, other.name) for other in built_in):
        name = f"my_{name}"
    if "title" not in vars(solver) and any(same_name(title, other.title) for other in built_in):
        title = f"My {title}"
    solver.name, solver.title = name, title
    return solver


def checked_name(name: str) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        raise InputError(f"The name {name!r} must be lower-case letters, digits and underscores.")
    return name


def _from_identifier(identifier: str) -> str:
    letters = unicodedata.normalize("NFKD", identifier).encode("ascii", "ignore").decode()
    return letters.lower().lstrip("_0123456789") or "mine"
