"""Loads a local Python file, and enters its solvers and problems in the registries."""

import hashlib
import importlib
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import cache_from_source, decode_source, module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from .errors import PLUGIN_FILES, InputError, describe, files_passed
from .parsing import same_name
from .problems import problem_spec
from .problems.catalogue import BENCHMARKS, CONSTRAINED, Benchmark
from .problems.problem import Problem
from .solvers import ANT_SOLVERS, BASELINES, SOLVERS
from .solvers.functions.signature import FORM, is_marked
from .solvers.functions.solver import solver_class
from .solvers.naming import checked_name, named
from .solvers.solver import Solver

_REPLACEABLE = {name: entry for name, entry in BENCHMARKS.items() if entry.family == CONSTRAINED}
"""Plugins used these names before the benchmarks did, so a plugin's problem keeps such a name."""
FAMILY = "Yours"
"""The group of the functions that plugins define."""


class Plugin(NamedTuple):
    """One version of a plugin's file.

    Workers get the text as it was loaded, so a later edit of the file cannot split a study.
    """

    path: str
    source: str
    revision: int = 0
    """How many times the file, or a file that it imports, has been loaded again."""

    @property
    def name(self) -> str:
        return Path(self.path).name


@dataclass(frozen=True)
class _Imported:
    """What one version of a plugin defines."""

    plugin: Plugin
    solvers: dict[str, type[Solver[Any]]]
    problems: dict[str, Problem]


LOADED: list[Plugin] = []
"""The plugins whose solvers and problems are in the registries."""
_IMPORTED: dict[Plugin, _Imported] = {}
_NEIGHBOURS: dict[str, dict[str, Path]] = {}
"""For each plugin's path, the modules that it has imported from its own folder."""
_NEIGHBOURS_TEXT: dict[str, list[bytes]] = {}
_LOCK = threading.RLock()


def load_plugin(path: str | Path) -> None:
    """Run a Python file, and register the algorithms and the problems at its top level.

    These are its `Solver` subclasses, its `@solver` functions and its `Problem`s. Afterwards their
    names work wherever a built-in name does. If the file was loaded before and has changed, the
    new version replaces the old one.

    Args:
        path: The file. It is run as Python code, so load only files that you trust.

    Raises:
        ValueError: If the file cannot be read or run. Any old version then stays.

    Example:
        load_plugin("examples/my_colony.py")
        ants.compare("volcano", ["scouts", "api"])
    """
    file = Path(path).expanduser().resolve()
    if file.suffix.lower() == ".ipynb":
        raise InputError(f"{file.name} is a notebook. Copy its code into a .py file.")
    try:
        source = decode_source(file.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read the plugin {path}: {error.strerror}.") from None
    except (SyntaxError, UnicodeDecodeError):
        raise InputError(f"Cannot read the plugin {path}. Save it as UTF-8.") from None
    with _LOCK:
        old = _loaded_from(str(file))
        if old and old.source == source and _NEIGHBOURS_TEXT[old.path] == _neighbours_text(file):
            return
        plugin = Plugin(str(file), source, old.revision + 1 if old else 0)
        _IMPORTED.pop(plugin, None)
        _register(import_plugin(plugin), old)
        _NEIGHBOURS_TEXT[plugin.path] = _neighbours_text(file)


def solvers_of(path: str | Path) -> list[str]:
    """Return the names of the solvers of a plugin that is loaded."""
    plugin = _loaded_from(str(Path(path).expanduser().resolve()))
    return list(_IMPORTED[plugin].solvers) if plugin else []


def files_of(path: str | Path) -> list[Path]:
    """Return a plugin's file, and the files that it has imported from its own folder."""
    file = Path(path).expanduser().resolve()
    return [file, *_NEIGHBOURS.get(str(file), {}).values()]


def version() -> str:
    """Return a short text that changes whenever a plugin is loaded. Without plugins it is empty."""
    plugins = tuple(LOADED)
    return hashlib.sha256(repr(plugins).encode()).hexdigest()[:12] if plugins else ""


def import_plugin(plugin: Plugin) -> _Imported:
    """Run this version of a plugin unless it has been run. A worker needs no more than that."""
    with _LOCK:
        if plugin not in _IMPORTED:
            PLUGIN_FILES.add(plugin.path)
            try:
                _IMPORTED[plugin] = _contents(plugin, _run(plugin))
            except (Exception, SystemExit) as error:
                raise InputError(f"Cannot load the plugin. {describe(error)}") from error
        return _IMPORTED[plugin]


def _loaded_from(path: str) -> Plugin | None:
    return next((plugin for plugin in LOADED if plugin.path == path), None)


def _neighbours_text(file: Path) -> list[bytes]:
    return [neighbour.read_bytes() for neighbour in files_of(file)[1:] if neighbour.is_file()]


def _run(plugin: Plugin) -> ModuleType:
    """Run a plugin as a new module, and return the module.

    Pickled runs hold the module's name, so the name depends only on the plugin's text.
    """
    name = f"ants_plugin_{hashlib.sha256(plugin.source.encode()).hexdigest()[:12]}"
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
    files = {file.stem: file for file in folder.glob("*.py")}
    for other in {Path(loaded.path).parent for loaded in LOADED} - {folder}:
        for name, file in files.items():
            if _file_of(name) == str(other / file.name):
                raise InputError(f"Another plugin has already imported a {file.name}. Rename one.")
    neighbours = _NEIGHBOURS.setdefault(plugin.path, {})
    for name, file in neighbours.items():
        if _file_of(name) == str(file):
            del sys.modules[name]
        with suppress(OSError):  # Python would miss an edit within one second of the last one.
            Path(cache_from_source(str(file))).unlink()
    importlib.invalidate_caches()
    before = set(sys.modules)
    sys.path.insert(0, str(folder))
    try:
        yield
    except BaseException as error:  # The file that failed is not among the imported modules.
        passed = files_passed(error) - {plugin.path}
        neighbours |= {name: file for name, file in files.items() if str(file) in passed}
        raise
    finally:
        sys.path.remove(str(folder))
        if str(folder) not in sys.path:
            sys.path.append(str(folder))
        imported = files.keys() & (sys.modules.keys() - before)
        neighbours |= {name: files[name] for name in imported if _file_of(name) == str(files[name])}
        PLUGIN_FILES.update(map(str, neighbours.values()))


def _file_of(module: str) -> str | None:
    return getattr(sys.modules.get(module), "__file__", None)


def _contents(plugin: Plugin, module: ModuleType) -> _Imported:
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
    return _Imported(plugin, solvers, problems)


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


def _register(new: _Imported, old: Plugin | None) -> None:
    """Replace the old version's entries. `version` changes last, when the new ones are there."""
    for other in LOADED:
        if other != old:
            _refuse_shared_names(new.solvers, _IMPORTED[other].solvers, other)
            _refuse_shared_names(new.problems, _IMPORTED[other].problems, other)
    SOLVERS.update(new.solvers)
    for name, problem in new.problems.items():
        BENCHMARKS[name] = _entry(name, problem, new.plugin.name)
    if old:
        _remove_dropped(_IMPORTED[old], new)
    problem_spec.forget_problems()
    if old:
        LOADED[LOADED.index(old)] = new.plugin
    else:
        LOADED.append(new.plugin)


def _refuse_shared_names(new: Mapping[str, Any], taken: Mapping[str, Any], other: Plugin) -> None:
    for name in new:
        if any(same_name(name, existing) for existing in taken):
            raise InputError(
                f"Cannot load the plugin. Something in {other.name} is already named {name!r}. "
                "Rename one of the two."
            )


def _remove_dropped(old: _Imported, new: _Imported) -> None:
    for name in old.problems.keys() - new.problems.keys():
        del BENCHMARKS[name]
        if name in _REPLACEABLE:
            BENCHMARKS[name] = _REPLACEABLE[name]
    for name in old.solvers.keys() - new.solvers.keys():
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
