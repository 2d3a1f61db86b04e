"""Keeps the released names of modules that now lie in a package.

A pickle names each class by its module, and programs may import from these modules too.
"""

import sys
from importlib import import_module

from .runs.objective import Objective

_MOVED_TO = {
    "common": ("arrays", "errors", "formatting", "option", "parsing"),
    "own_code": ("plugins",),
    "runs": (
        "constrained_objective",
        "global_random",
        "limits",
        "objective",
        "run",
        "scipy_style",
        "threads",
    ),
    "watching": ("chunks", "history", "watched"),
}

OwnObjective = Objective
"""Pickles of version 2.0.0 name this class, in the module `ants.own_objective`."""


def register() -> None:
    """Let each old name, such as `ants.run`, lead to the module that has replaced it."""
    modules = {
        name: import_module(f"ants.{package}.{name}")
        for package, names in _MOVED_TO.items()
        for name in names
    }
    modules["own_objective"] = sys.modules[__name__]
    for name, module in modules.items():
        sys.modules[f"ants.{name}"] = module
        setattr(sys.modules["ants"], name, module)
