"""A solver with its parameters, spelled the same way everywhere: `api:ants=5,sites=1`."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, is_dataclass, replace
from functools import partial
from typing import Any, TypeAlias

from ..common.errors import InputError
from ..common.formatting import quoted
from ..common.option import Option, Value, format_value
from ..common.parsing import read_name
from ..own_code.stand_ins import StandIn
from ..problems import Problem
from . import BUILT_IN, all_solvers
from .functions.signature import FORM
from .functions.solver import FunctionSolver, solver_class
from .handling import Handling
from .naming import named
from .parameters import Parameters
from .solver import Solver
from .spaces import solvers_for, version_for

_LONGEST_TITLE = 60
AnySolver: TypeAlias = "str | Setting | Callable[..., Any]"
"""A solver's name with its parameters, a plain function, or a subclass of `Solver`."""


@dataclass(frozen=True)
class Setting:
    """A solver together with the values of its parameters."""

    solver: type[Solver[Any]]
    parameters: Parameters
    rule: Handling = Handling()  # noqa: RUF009 (It is frozen.)
    """How constraints are handled. If `parameters` has one of its names, the name means that."""

    @classmethod
    def of(cls, solver: AnySolver) -> "Setting":
        """Return the setting for any of the ways in which a solver can be given."""
        if isinstance(solver, Setting):
            return solver
        if isinstance(solver, str):
            return cls.read(solver)
        if isinstance(solver, partial) and not solver.args:
            setting = cls.of(solver.func)
            if solver.keywords.keys() <= setting.options().keys():
                return setting.changed(solver.keywords)
        if isinstance(solver, type) and issubclass(solver, Solver):
            return cls(named(solver), solver.model())
        if isinstance(solver, Solver):
            raise InputError(
                f"Pass the class {type(solver).__name__} itself, without brackets. Each run makes "
                "its own instance."
            )
        if callable(solver) and not isinstance(solver, type):
            kind = solver_class(solver)
            return cls(kind, kind.model())
        raise InputError(
            "solver must be text such as 'api' or 'api:ants=5,sites=1', a function such as "
            f"{FORM}, or a subclass of ants.kit.Solver."
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle what a class was made from, if it has no file from which it can be imported."""
        if issubclass(self.solver, StandIn):
            return Setting.read, (str(self),)
        source = self.solver.function if issubclass(self.solver, FunctionSolver) else self.solver
        return _unpickled, (source, dict(self.parameters), self.rule)

    @classmethod
    def read(cls, text: str) -> "Setting":
        """Return the setting that a text such as `api:ants=5,sites=1` describes."""
        name, pairs = split(text)
        setting = cls.named(name)
        names = [setting.option(key).name for key, _ in pairs]
        repeated = [name for name in names if names.count(name) > 1]
        if repeated:
            raise InputError(f"{repeated[0]} is set twice in {quoted(text)}.")
        return setting.changed(dict(pairs))

    @classmethod
    def named(cls, name: str) -> "Setting":
        solvers = all_solvers()
        solver = solvers[read_name(name, solvers, "solver")]
        return cls(solver, solver.model())

    @property
    def built_in(self) -> bool:
        return self.solver in BUILT_IN

    def solver_for(self, problem: Problem) -> type[Solver[Any]]:
        """Return the class that searches a problem. If there is none, name the solvers that can."""
        space = problem.solution_space.kind
        if version := version_for(self.solver, space):
            return version
        able = ", ".join(solver.name for solver in solvers_for([space]))
        message = f"{self.solver.title} cannot search {space}. These algorithms can: {able}."
        if issubclass(self.solver, FunctionSolver):
            message += " A function searches tours if its second argument is named distances."
        raise InputError(message)

    def generations(self, problem: Problem, evaluations: float) -> float:
        """Return roughly how many generations so many evaluations take, for the limits on work."""
        return self.parameters.generations_of_work(problem.dim, evaluations)

    def options(self) -> dict[str, Option[Value]]:
        """Return the solver's own parameters, and then those that say how to handle constraints."""
        own = self.parameters.options()
        return own | {
            name: option for name, option in Handling.options().items() if name not in own
        }

    def useful_options(self, problems: Sequence[Problem]) -> dict[str, Option[Value]]:
        """Return the parameters to offer: those that these problems use, and any that are set."""
        has_rule = self.rule != Handling() or any(problem.constraints for problem in problems)
        options = self.options() if has_rule else self.parameters.options()
        unused = self._unused_on(problems) - self.changes.keys()
        versions = {self.solver_for(problem) for problem in problems}
        helps = versions.pop().parameter_helps if len(versions) == 1 else {}
        return {
            name: replace(option, help=helps[name]) if name in helps else option
            for name, option in options.items()
            if name not in unused
        }

    def _unused_on(self, problems: Sequence[Problem]) -> frozenset[str]:
        versions = map(self.solver_for, problems)
        return frozenset.intersection(*(version.unused_parameters for version in versions))

    def value(self, name: str) -> Value:
        value: Value = getattr(self.parameters if self._is_own(name) else self.rule, name)
        return value

    def _is_own(self, name: str) -> bool:
        return name in self.parameters.options()

    def without_effect(self, problems: Sequence[Problem]) -> dict[str, str]:
        """Return each parameter that cannot matter with these settings, and the reason why."""
        reasons = self.rule.without_effect()
        if not any(problem.constraints for problem in problems):
            reasons = dict.fromkeys(Handling.options(), "This function has no constraints.")
        reasons = {name: reason for name, reason in reasons.items() if not self._is_own(name)}
        unused = f"It is not used on {problems[0].solution_space.kind}."
        reasons |= self.parameters.without_effect()
        return reasons | dict.fromkeys(self._unused_on(problems), unused)

    def option(self, name: str) -> Option[Value]:
        options = self.options()
        if name not in options:
            name = read_name(name, options, f"{self.solver.name} parameter")
        return options[name]

    def changed(self, values: Mapping[str, object]) -> "Setting":
        """Return a copy with these parameters changed. Their names and values are checked."""
        options = {key: self.option(key) for key in values}
        update = {option.name: option.read(values[key]) for key, option in options.items()}
        update |= self.solver.implied_by(update)
        own = {name: value for name, value in update.items() if self._is_own(name)}
        rule = self.rule.model_copy(update={name: update[name] for name in update.keys() - own})
        return Setting(self.solver, self.parameters.model_copy(update=own), rule)

    @property
    def changes(self) -> dict[str, str]:
        """The parameters that differ from their defaults, as text."""
        options = self.options().values()
        return {
            option.name: format_value(self.value(option.name))
            for option in options
            if self.value(option.name) != option.default
        }

    @property
    def label(self) -> str:
        changes = ", ".join(f"{key}={value}" for key, value in self.changes.items())
        return f"{self.solver.title} ({changes})" if changes else self.solver.title

    def __str__(self) -> str:
        changes = ",".join(f"{key}={value}" for key, value in self.changes.items())
        return f"{self.solver.name}:{changes}" if changes else self.solver.name


def listed(solvers: "AnySolver | Iterable[AnySolver]") -> list[AnySolver]:
    """Return one solver, or several, as a list."""
    if isinstance(solvers, str) or not isinstance(solvers, Iterable):
        return [solvers]
    return list(solvers)


def settings_of(solvers: Iterable[AnySolver]) -> list[Setting]:
    """Return the settings of algorithms that are shown together, and so need different names.

    Objects of one class get numbers. Any other two with one name, such as two lambdas, are refused.
    """
    settings = [Setting.of(solver) for solver in solvers]
    numbered: dict[type, type[Solver[Any]]] = {}
    for name in dict.fromkeys(setting.solver.name for setting in settings):
        namesakes = dict.fromkeys(it.solver for it in settings if it.solver.name == name)
        if len(namesakes) > 1:
            numbered |= {it: _numbered(it, number) for number, it in enumerate(namesakes, 1)}
    return [replace(it, solver=numbered.get(it.solver, it.solver)) for it in settings]


def _numbered(solver: type[Solver[Any]], number: int) -> type[Solver[Any]]:
    function = solver.function if issubclass(solver, FunctionSolver) else None
    if function is None or inspect.isfunction(function):
        raise InputError(f"Two different algorithms are named {solver.name}. Rename one of them.")
    owner = getattr(function, "__self__", function)
    title = repr(owner).rpartition("<locals>.")[2] if is_dataclass(owner) else ""
    if not 0 < len(title) <= _LONGEST_TITLE:
        title = f"{solver.title} {number}"
    members = {"name": f"{solver.name}_{number}", "title": title, "__module__": solver.__module__}
    return type(solver.__name__, (solver,), members)


def _unpickled(source: Callable[..., Any], parameters: dict[str, Any], rule: Handling) -> Setting:
    setting = Setting.of(source)
    return Setting(setting.solver, setting.parameters.model_copy(update=parameters), rule)


def split(text: str) -> tuple[str, list[tuple[str, str]]]:
    """Return the solver's name and its unchecked (parameter, value) pairs.

    A comma between digits is a decimal comma.
    """
    name, _, rest = text.partition(":")
    pairs = []
    for piece in re.split(r";|,(?!\d)", rest):
        if piece.strip():
            key, _, value = piece.partition("=")
            pairs.append((key, value))
    return name, pairs
