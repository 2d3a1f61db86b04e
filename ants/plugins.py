"""Loads a local Python file, and enters its solvers and problems in the registries."""

import hashlib
import importlib
import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import decode_source, module_from_spec
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from .problems.catalogue import BENCHMARKS, Benchmark
from .problems.problem import Problem
from .solvers import SOLVERS
from .solvers.solver import Solver
from .spelling import same_name


class Plugin(NamedTuple):
    """Workers get the text as it was loaded, so a later edit of the file cannot split a study."""

    path: str
    source: str

    @property
    def name(self) -> str:
        return Path(self.path).name


LOADED: list[Plugin] = []


def load_plugin(path: str | Path) -> None:
    """Run the file, and register every `Solver` subclass and every `Problem` at its top level."""
    file = Path(path).expanduser().resolve()
    try:
        source = decode_source(file.read_bytes())
    except OSError as error:
        raise ValueError(f"Cannot read the plugin {path}: {error.strerror}.") from None
    except (SyntaxError, UnicodeDecodeError):
        raise ValueError(f"Cannot read the plugin {path}: save it as UTF-8.") from None
    install(Plugin(str(file), source))


def install(plugin: Plugin) -> None:
    if plugin in LOADED:
        return
    unique = f"ants_plugin_{hashlib.sha256(plugin.source.encode()).hexdigest()[:12]}"
    module = module_from_spec(ModuleSpec(unique, SourceFileLoader(unique, plugin.path)))
    module.__file__ = plugin.path
    sys.modules[module.__name__] = module
    try:
        with _neighbours(plugin):
            exec(compile(plugin.source, plugin.path, "exec"), vars(module))
        solvers, problems = _contents(module)
    except Exception as error:
        raise ValueError(f"Cannot load the plugin. {describe(error, plugin)}") from error
    SOLVERS.update(solvers)
    for name, problem in problems.items():
        BENCHMARKS[name] = _entry(name, problem, plugin.name)
    LOADED.append(plugin)


@contextmanager
def _neighbours(plugin: Plugin) -> Iterator[None]:
    """Lets it import from its folder: before all else while it loads, and after all else later."""
    folder = Path(plugin.path).parent
    for other in {Path(it.path).parent for it in LOADED} - {folder}:
        for file in folder.glob("*.py"):
            if getattr(sys.modules.get(file.stem), "__file__", "") == str(other / file.name):
                raise ValueError(f"Another plugin has already imported a {file.name}. Rename one.")
    importlib.invalidate_caches()
    sys.path.insert(0, str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))
        sys.path += [str(folder)] * (str(folder) not in sys.path)


def _contents(module: ModuleType) -> tuple[dict[str, type[Solver[Any]]], dict[str, Problem]]:
    solvers, problems = {}, {}
    for name, thing in vars(module).items():
        if isinstance(thing, Problem) and not name.startswith("_"):
            problems[_free(name.lower(), BENCHMARKS)] = thing
        elif isinstance(thing, type) and issubclass(thing, Solver):
            if thing.__module__ != module.__name__ or name.startswith("_"):
                continue
            thing.name = _free(vars(thing).get("name", name.lower()), SOLVERS)
            thing.title = vars(thing).get("title", name)
            thing.model().knobs()
            if not thing.phases:
                raise ValueError(f"{name} has no method marked with @phase.")
            solvers[thing.name] = thing
    if not solvers and not problems:
        raise ValueError("It defines no Solver subclass and no Problem.")
    return solvers, problems


def _free(name: str, registry: dict[str, Any]) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        raise ValueError(f"The name {name!r} must be lower-case letters, digits and underscores.")
    if any(same_name(name, taken) for taken in registry):
        raise ValueError(f"A solver or function is already named {name!r}. Rename yours.")
    return name


def _entry(name: str, problem: Problem, file: str) -> Benchmark:
    vars(problem)["name"] = name
    title, dims = name.replace("_", " ").capitalize(), (problem.dim, problem.dim)
    return Benchmark(name, title, "", f"From {file}.", dims, lambda _: problem, "Yours", True)


def describe(error: BaseException, *loading: Plugin) -> str:
    """An exception in one line, with its file and line if it passed through a plugin."""
    paths = {plugin.path for plugin in (*LOADED, *loading)}
    places = [(f.filename, f.lineno) for f in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    where = [f" ({Path(file).name}, line {line})" for file, line in places if file in paths]
    cause = error.msg if isinstance(error, SyntaxError) else error
    return f"{type(error).__name__}: {cause}{where[-1] if where else ''}"
