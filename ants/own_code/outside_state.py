"""The variables that an algorithm can keep from one run to the next.

They are global variables, and those of closures, classes, callable objects and default arguments.
"""

import inspect
import pickle
import random
import sys
import warnings
from argparse import Namespace
from array import array
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import deepcopy
from functools import partial
from itertools import islice
from types import CodeType, FunctionType, ModuleType, SimpleNamespace
from typing import Any, NamedTuple, Self

import numpy as np

from .files import is_users_module

_GENERATORS = (np.random.Generator, np.random.RandomState, random.Random)
_CONTAINERS = (list, tuple, set, deque)
_DATA = (*_CONTAINERS, *_GENERATORS, dict, array, np.ndarray, Iterator, SimpleNamespace, Namespace)
_MAX_FOLLOWED_ITEMS = 50


class Variable(NamedTuple):
    name: str
    original: Any
    read: Callable[[], Any]
    write: Callable[[Any], None]


class OutsideState:
    """Inside this context, an algorithm works on copies of those variables."""

    def __init__(self, algorithm: object) -> None:
        self._variables: list[Variable] = []
        self.names: set[str] = set()
        """The global names and the attributes that its code uses."""
        self._follow(algorithm)

    def _follow(self, algorithm: object) -> None:
        """Visit the user's functions, classes and objects that an algorithm names."""
        variables: dict[tuple[int, str], Variable] = {}
        seen: dict[int, object] = {}
        waiting = [algorithm]
        while waiting:
            if id(thing := waiting.pop()) in seen:
                continue
            seen[id(thing)] = thing
            waiting += _wrapped_by(thing)
            if not _is_users(thing):
                continue
            if isinstance(thing, FunctionType):
                self.names.update(_names_in(thing.__code__))
            for holder, variable in _variables_in(thing):
                variables.setdefault((id(holder), variable.name), variable)
                waiting.append(variable.original)
        self._variables = [it for it in variables.values() if not _is_code(it.original)]

    @property
    def can_be_copied(self) -> bool:
        """Whether it has no open file or other iterator that a further run would use up."""
        iterators = [it.original for it in self._variables if isinstance(it.original, Iterator)]
        return all(_copied(iterator, {}) is not iterator for iterator in iterators)

    def __enter__(self) -> Self:
        self.renew()
        return self

    def __exit__(self, *_error: object) -> None:
        for variable in self._variables:
            _assign(variable, variable.original)

    def renew(self, *, only_generators: bool = False) -> None:
        """Give each variable a new copy of its original value."""
        copies: dict[int, Any] = {}
        for variable in self._variables:
            if _is_generator(variable.original) or not only_generators:
                _assign(variable, _copied(variable.original, copies))

    def changed_data(self) -> list[str]:
        """Return the names of the variables that have changed, except for random generators."""
        data = [it for it in self._variables if not _is_generator(it.original)]
        return [variable.name for variable in data if _has_changed(variable)]


def _owner_of(value: object) -> object:
    """Return the object behind a library's method, such as `log.append`, or else the value."""
    is_method = inspect.isroutine(value) and _is_data(getattr(value, "__self__", None))
    return value.__self__ if is_method else value  # type: ignore[attr-defined]


def _is_data(value: object) -> bool:
    return isinstance(value, _DATA) or type(value).__module__.startswith("pandas")


def _is_generator(value: object) -> bool:
    return isinstance(_owner_of(value), _GENERATORS)


def _copied(value: Any, copies: dict[int, Any]) -> Any:
    """Return a copy of plain data. Anything else, and what cannot be copied, stays shared."""
    owner = _owner_of(value)
    if _is_data(owner) and not _is_seeded_for_each_run(owner):
        with suppress(Exception), warnings.catch_warnings(action="ignore"):
            copy = deepcopy(owner, copies)
            return copy if owner is value else getattr(copy, value.__name__)
    return value


def _is_seeded_for_each_run(value: object) -> bool:
    """Return whether it is a global generator, which `from random import uniform` refers to."""
    return any(value is _owner_of(draw) for draw in (random.random, np.random.random))


def _assign(variable: Variable, value: Any) -> None:
    with suppress(Exception):  # Some are read-only, such as the members of an Enum.
        variable.write(value)


def _has_changed(variable: Variable) -> bool:
    with suppress(Exception):
        now, before = _owner_of(variable.read()), _owner_of(variable.original)
        return now is not before and _as_bytes(now) != _as_bytes(before)
    return False


def _as_bytes(value: object) -> bytes:
    return pickle.dumps(deepcopy(value))


def _is_users(thing: object) -> bool:
    owner = thing if isinstance(thing, FunctionType | type) else type(thing)
    return is_users_module(owner.__module__)


def _is_code(thing: object) -> bool:
    owner = _owner_of(thing)
    return isinstance(owner, type | ModuleType | property) or inspect.isroutine(owner)


def _wrapped_by(thing: object) -> list[object]:
    if inspect.ismethod(thing):
        return [thing.__self__, thing.__func__]
    if isinstance(thing, staticmethod | classmethod):
        return [thing.__func__]
    if isinstance(thing, dict | SimpleNamespace):
        items = thing.values() if isinstance(thing, dict) else vars(thing).values()
        return [*islice(items, _MAX_FOLLOWED_ITEMS)]
    if isinstance(thing, _CONTAINERS):
        return [*islice(thing, _MAX_FOLLOWED_ITEMS)]
    if isinstance(thing, partial):
        return [thing.func, *thing.args, *thing.keywords.values()]
    return [*thing.__bases__] if isinstance(thing, type) else [type(thing)]


def _variables_in(thing: object) -> Iterator[tuple[object, Variable]]:
    """Yield the variables that a user's function, class or object holds, each with its holder."""
    for name in [*getattr(thing, "__dict__", ())]:
        if not name.startswith("__") or name in ("__call__", "__init__", "__wrapped__"):
            yield thing, _attribute(thing, name)
    if isinstance(thing, FunctionType):
        yield from _variables_of_function(thing)


def _variables_of_function(function: FunctionType) -> Iterator[tuple[object, Variable]]:
    names = _names_in(function.__code__)
    named = [function.__globals__.get(name, sys.modules.get(name)) for name in names]
    modules = [it for it in named if isinstance(it, ModuleType) and is_users_module(it.__name__)]
    for namespace in (function.__globals__, *map(vars, modules)):
        for name in filter(namespace.__contains__, names):
            read, write = partial(namespace.get, name), partial(namespace.__setitem__, name)
            yield namespace, Variable(name, read(), read, write)
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # It has no value yet.
            yield cell, _attribute(cell, "cell_contents")._replace(name=name)
    for defaults in ("__defaults__", "__kwdefaults__"):
        label = f"a default argument of {function.__name__}"
        yield getattr(function, defaults), _attribute(function, defaults)._replace(name=label)


def _attribute(holder: object, name: str) -> Variable:
    read = partial(getattr, holder, name)
    original = vars(holder)[name] if isinstance(holder, type) else read()
    return Variable(name, original, read, partial(setattr, holder, name))


def _names_in(code: CodeType) -> list[str]:
    inner = [name for it in code.co_consts if isinstance(it, CodeType) for name in _names_in(it)]
    return [*code.co_names, *inner]
