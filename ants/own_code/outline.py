"""Has a worker load plugins, and returns stand-ins for what they define."""

import re
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..problems import Problem
from ..studies.pool import WorkerPool
from ..studies.task import Call
from .files import helper_modules, is_users
from .plugins import Contents, Plugin, loaded_contents
from .same_loading import imported_helpers
from .stand_ins import SolverOutline, problem_stand_in

_Outline = tuple[Plugin, dict[str, SolverOutline], dict[str, Problem]]
_SLOW_LIBRARIES = re.compile(r"(scipy|pandas|sklearn|sympy|matplotlib)(\.[a-z]\w*)?")


class Loaded(NamedTuple):
    contents: list[Contents]
    sources: set[Path]
    """The user's files that the plugins imported, and the folders that they added to the path."""
    libraries: list[str]
    """The slow libraries that they imported. Only those are listed that need no setting first."""


def load_in(pool: WorkerPool, is_wanted: Callable[[], bool] = lambda: True) -> Loaded | None:
    """Return the stand-ins for a pool's plugins, or None if they are no longer wanted.

    Raise `TaskError` if they cannot be loaded.
    """
    if not (reply := pool.call(Call("the plugin", _outlines), is_wanted)):
        return None
    outlines, sources, libraries = reply
    contents = [
        Contents(plugin, {name: it.stand_in() for name, it in solvers.items()}, problems)
        for plugin, solvers, problems in outlines
    ]
    return Loaded(contents, sources - {Path(folder).resolve() for folder in sys.path}, libraries)


def _outlines() -> tuple[list[_Outline], set[Path], list[str]]:
    helpers = imported_helpers()
    outlines = [
        (
            replace(contents.plugin, helpers=helpers),
            {name: SolverOutline.of(solver) for name, solver in contents.solvers.items()},
            {name: problem_stand_in(name, problem) for name, problem in contents.problems.items()},
        )
        for contents in loaded_contents()
    ]
    sources = filter(is_users, (*helper_modules().values(), *sys.path))
    libraries = list(filter(_SLOW_LIBRARIES.fullmatch, sys.modules.copy()))
    return outlines, {Path(source).resolve() for source in sources}, libraries
