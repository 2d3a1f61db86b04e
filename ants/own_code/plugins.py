"""Loads a local Python file, and enters its solvers and problems in the registries."""

import hashlib
import os
import secrets
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import decode_source, module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any

from ..common.errors import InputError, describe
from ..common.parsing import same_name
from ..problems import problem_spec
from ..problems.catalogue import BENCHMARKS, CONSTRAINED, Benchmark
from ..problems.problem import Problem
from ..runs.global_random import current_state
from ..solvers import ANT_SOLVERS, BASELINES, SOLVERS
from ..solvers.functions.signature import FORM, is_marked
from ..solvers.functions.solver import solver_class
from ..solvers.naming import checked_name, named
from ..solvers.solver import Solver
from .files import PLUGIN_MODULE, FreshImports, file_of
from .same_loading import (
    Helper,
    Randomness,
    import_from_texts,
    same_random_numbers,
    seeded_default_rng,
)

_REPLACEABLE = {name: entry for name, entry in BENCHMARKS.items() if entry.family == CONSTRAINED}
"""Plugins used these names before the benchmarks did, so a plugin's problem keeps such a name."""
FAMILY = "Yours"
"""The group of the functions that plugins define."""


@dataclass(frozen=True)
class Plugin:
    """One version of a plugin's file.

    Workers get the text as it was loaded, so a later edit of the file cannot split a study.
    """

    path: str
    source: str
    revision: int = 0
    """This tells versions with the same text apart, after an edit of a file that they import."""
    working_folder: str = field(default="", repr=False, compare=False)
    """Where it was loaded. A worker starts there, because the plugin may call `os.chdir`."""
    helpers: tuple[Helper, ...] = field(default=(), repr=False, compare=False)
    """On a server, the user's other files that were imported when it was first loaded."""
    randomness: Randomness = field(default=Randomness(), repr=False, compare=False)

    @property
    def name(self) -> str:
        return Path(self.path).name


@dataclass(frozen=True)
class Contents:
    """What one version of a plugin defines."""

    plugin: Plugin
    solvers: dict[str, type[Solver[Any]]]
    problems: dict[str, Problem]


LOADED: list[Plugin] = []
"""The plugins whose solvers and problems are in the registries."""
_CONTENTS: dict[Plugin, Contents] = {}
IMPORTS = FreshImports()
_LOCK = threading.RLock()


def load_plugin(path: str | Path) -> None:
    """Run a Python file, and register the algorithms and the problems at its top level.

    These are its `Solver` subclasses, its `@solver` functions and its `Problem`s. Afterwards their
    names work wherever a built-in name does. If the file was loaded before, and it or a file that
    it imports has changed, the new version replaces the old one.

    Args:
        path: The file. It is run as Python code, so load only files that you trust.

    Raises:
        ValueError: If the file cannot be read or run. Any old version then stays.

    Example:
        load_plugin("examples/my_colony.py")
        ants.compare("volcano", ["scouts", "api"])
    """
    plugin = read_plugin(path)
    with _LOCK:
        randomness = Randomness(secrets.randbits(64), current_state())
        plugin = replace(plugin, revision=IMPORTS.refresh(), randomness=randomness)
        if plugin not in LOADED:
            with seeded_default_rng(randomness.seed):
                _add(run_plugin(plugin))


def read_plugin(path: str | Path) -> Plugin:
    """Return a plugin as its file is now. This runs nothing."""
    file = Path(path).expanduser().resolve()
    if file.suffix.lower() == ".ipynb":
        raise InputError(f"{file.name} is a notebook. Copy its code into a .py file.")
    try:
        source = decode_source(file.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read the plugin {path}: {error.strerror}.") from None
    except (SyntaxError, UnicodeDecodeError):
        raise InputError(f"Cannot read the plugin {path}. Save it as UTF-8.") from None
    return Plugin(str(file), source, working_folder=str(Path.cwd()))


def load_in_new_process(plugins: Sequence[Plugin]) -> None:
    """Load the plugins that another process has read."""
    parents_folder = str(Path.cwd())
    for plugin in plugins:
        with suppress(OSError):
            os.chdir(plugin.working_folder)
        import_from_texts(plugin.helpers)
        with same_random_numbers(plugin.randomness):
            _add(run_plugin(plugin))
    if plugins and parents_folder != plugins[0].working_folder:  # The parent has moved on.
        os.chdir(parents_folder)


def loaded_contents() -> list[Contents]:
    return [_CONTENTS[plugin] for plugin in LOADED]


def with_plugin(plugins: Sequence[Plugin], new: Plugin) -> list[Plugin]:
    """Return some plugins with one more. It takes the place of another version of its file."""
    return list(({plugin.path: plugin for plugin in plugins} | {new.path: new}).values())


def version() -> str:
    """Return a short text that changes whenever a plugin is loaded. Without plugins it is empty."""
    plugins = tuple(LOADED)
    return hashlib.sha256(repr(plugins).encode()).hexdigest()[:12] if plugins else ""


def run_plugin(plugin: Plugin) -> Contents:
    """Run a plugin and return what it defines, but register nothing."""
    try:
        return _contents(plugin, _run(plugin))
    except (Exception, SystemExit) as error:
        raise InputError(f"Cannot load the plugin. {describe(error)}") from error
    finally:
        IMPORTS.note_imports()


def _run(plugin: Plugin) -> ModuleType:
    """Run a plugin as a new module, and return the module.

    Pickled runs hold the module's name, so the name depends only on the plugin's text.
    """
    name = PLUGIN_MODULE + hashlib.sha256(plugin.source.encode()).hexdigest()[:12]
    module = module_from_spec(ModuleSpec(name, SourceFileLoader(name, plugin.path)))
    module.__file__ = plugin.path
    earlier = sys.modules.get(name)
    sys.modules[name] = module
    try:
        with _importing_neighbours(plugin):
            exec(compile(plugin.source, plugin.path, "exec"), vars(module))
    except BaseException:
        sys.modules[name] = earlier or module
        raise
    return module


@contextmanager
def _importing_neighbours(plugin: Plugin) -> Iterator[None]:
    """Let a plugin import files from its own folder.

    The folder is searched first while the plugin loads, and last afterwards.
    """
    folder = Path(plugin.path).parent
    for other in {Path(loaded.path).parent for loaded in LOADED} - {folder}:
        for file in folder.glob("*.py"):
            if file_of(sys.modules.get(file.stem)) == str(other / file.name):
                raise InputError(f"Another plugin has already imported a {file.name}. Rename one.")
    sys.path.insert(0, str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))
        if str(folder) not in sys.path:
            sys.path.append(str(folder))


def _contents(plugin: Plugin, module: ModuleType) -> Contents:
    """Return the solvers and the problems at the top level of a plugin."""
    solvers: dict[str, type[Solver[Any]]] = {}
    problems = {}
    for name, member in vars(module).items():
        if name.startswith("_"):
            continue
        if isinstance(member, Problem):
            problems[_name_of_problem(name)] = member
        elif solver := _as_solver(member, module):
            first_of_that_name = solvers.setdefault(solver.name, solver)
            if first_of_that_name is not solver:
                raise InputError(f"Two of its algorithms are named {solver.name!r}. Rename one.")
    if not solvers and not problems:
        raise InputError(
            f"It defines no algorithm and no Problem. Write @solver above {FORM}, "
            "after the line: from ants.kit import solver"
        )
    return Contents(plugin, solvers, problems)


def _as_solver(member: Any, module: ModuleType) -> type[Solver[Any]] | None:
    if is_marked(member):
        return solver_class(member)
    if isinstance(member, type) and issubclass(member, Solver):
        return named(member) if member.__module__ == module.__name__ else None
    return None


def _name_of_problem(variable: str) -> str:
    """Return the name for a plugin's problem. It starts with "my_" if a benchmark has the name."""
    name = checked_name(variable.lower())
    others = [entry for entry in BENCHMARKS.values() if entry.family != FAMILY]
    taken = name not in _REPLACEABLE and any(same_name(name, entry.name) for entry in others)
    return f"my_{name}" if taken else name


def _add(new: Contents) -> None:
    for other in loaded_contents():
        if other.plugin.path != new.plugin.path:
            _refuse_shared_names(new.solvers, other.solvers, other.plugin)
            _refuse_shared_names(new.problems, other.problems, other.plugin)
    known = _CONTENTS | {new.plugin: new}
    register([known[plugin] for plugin in with_plugin(LOADED, new.plugin)])


def register(contents: Sequence[Contents]) -> None:
    """Replace all the plugins' entries. `version` changes last, when the new ones are there."""
    for new in contents:
        SOLVERS.update(new.solvers)
        for name, problem in new.problems.items():
            BENCHMARKS[name] = _entry(name, problem, new.plugin.name)
    for old in loaded_contents():
        _remove_dropped(old, contents)
    problem_spec.forget_problems()
    _CONTENTS.clear()
    _CONTENTS.update({new.plugin: new for new in contents})
    LOADED[:] = _CONTENTS


def _refuse_shared_names(new: Mapping[str, Any], taken: Mapping[str, Any], other: Plugin) -> None:
    for name in new:
        if any(same_name(name, existing) for existing in taken):
            raise InputError(
                f"Cannot load the plugin. Something in {other.name} is already named {name!r}. "
                "Rename one of the two."
            )


def _remove_dropped(old: Contents, contents: Sequence[Contents]) -> None:
    for name in old.problems.keys() - {name for new in contents for name in new.problems}:
        del BENCHMARKS[name]
        if name in _REPLACEABLE:
            BENCHMARKS[name] = _REPLACEABLE[name]
    for name in old.solvers.keys() - {name for new in contents for name in new.solvers}:
        del SOLVERS[name]
        SOLVERS.update(
            {solver.name: solver for solver in ANT_SOLVERS + BASELINES if solver.name == name}
        )


def _entry(name: str, problem: Problem, file: str) -> Benchmark:
    vars(problem)["name"] = name
    title = name.replace("_", " ").capitalize()
    dims = (problem.dim, problem.dim)
    hard, space = f"From {file}.", problem.solution_space.kind
    return Benchmark(name, title, "", hard, dims, lambda _: problem, FAMILY, True, space)
