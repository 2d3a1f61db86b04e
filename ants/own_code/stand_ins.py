"""Stand-ins for a plugin's solvers and problems, in a process that must not run the plugin.

A worker loads the plugin and describes it in plain data. A stand-in has the names, parameters and
roles that a page needs. When it is sent to a worker, its name leads to the real thing there.
"""

import inspect
import sys
import warnings
from copy import copy
from dataclasses import dataclass, fields, replace
from enum import Enum
from typing import Any, cast

import numpy as np
from pydantic import create_model

from ..common.arrays import Floats
from ..common.option import Option, Value
from ..problems.catalogue import BENCHMARKS
from ..problems.problem import Problem
from ..problems.space import BOX
from ..solvers.parameters import Parameters
from ..solvers.scene import Role, RoleForSomeDims
from ..solvers.solver import Phase, Solver

_TEXTS = ("name", "title", "colour", "setup")


class StandIn:
    """The stand-in for a solver inherits from this. It is pickled as its name."""


@dataclass(frozen=True)
class SolverOutline:
    """What can be known about a solver without running it."""

    base: type[Solver[Any]]
    """The nearest class of ours from which it inherits."""
    members: dict[str, Any]
    phases: tuple[Phase, ...]
    base_model: type[Parameters]
    options: dict[str, Option[Value]]
    generation_size: int | None
    """This is set if the user's own code computes it."""

    @classmethod
    def of(cls, solver: type[Solver[Any]]) -> "SolverOutline":
        members: dict[str, Any] = {name: str(getattr(solver, name)) for name in _TEXTS}
        members["__doc__"] = description_of(solver)
        members["roles"] = tuple(map(_plain_role, solver.roles))
        phases = tuple(
            Phase(phase.name, str(phase.line), tuple(map(_plain_role, phase.roles)), _cannot_run)
            for phase in solver.phases
        )
        model, base_model = solver.model, _our_base(solver.model)
        size = None
        if model.generation_size is not base_model.generation_size:
            size = int(model().generation_size())
        options = {name: _plain(Option, option) for name, option in model.options().items()}
        return cls(_our_base(solver), members, phases, base_model, options, size)

    def stand_in(self) -> type[Solver[Any]]:
        solver: type[Solver[Any]] = type(self.members["name"], (StandIn, self.base), self.members)
        solver.phases, solver.model = self.phases, self._model()
        return solver

    def _model(self) -> type[Parameters]:
        members: dict[str, Any] = {"options": classmethod(lambda _: self.options)}
        if self.generation_size:
            # Other settings may give larger generations, and a limit must not refuse those.
            size = max(self.generation_size, Parameters().generation_size())
            members["generation_size"] = lambda _: size
        base = type("Described", (self.base_model,), members | {"__module__": __name__})
        values: dict[str, Any] = {name: (Any, it.default) for name, it in self.options.items()}
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Field .*(shadows|conflict)")
            model: type[Parameters] = create_model("Described", __base__=base, **values)
        return model


def description_of(solver: type[Solver[Any]]) -> str:
    """Return the docstring of a function or a class if it has one, or else its file's."""
    if solver.__doc__ or issubclass(solver, StandIn):
        return inspect.cleandoc(solver.__doc__ or "")
    return inspect.getdoc(sys.modules[solver.__module__]) or ""


def _our_base(own: type) -> Any:
    """Return the nearest base class that one of our modules defines."""
    return next(
        base
        for base in own.__mro__
        if base.__module__.startswith("ants.")
        and getattr(sys.modules[base.__module__], base.__name__, None) is base
    )


def _plain_role(role: Role) -> Role:
    return role if type(role) is RoleForSomeDims else cast(Role, _plain(Role, role))


def _plain(kind: Any, instance: object) -> Any:
    """Return a copy of one of our dataclasses that refers to none of a user's classes."""
    return kind(**{it.name: _plain_value(getattr(instance, it.name)) for it in fields(kind)})


def _plain_value(value: object) -> object:
    if isinstance(value, tuple):
        return tuple(map(_plain_value, value))
    return value.value if isinstance(value, Enum) else value


def _cannot_run(*_arguments: object) -> Any:
    raise RuntimeError("Only a worker can run a plugin's code.")


@dataclass(frozen=True)
class _ByName:
    """The function of a plugin's problem, or the function of one of its constraints."""

    name: str
    constraint: int | None = None

    def __call__(self, points: Floats, rng: np.random.Generator | None = None) -> Floats:
        real = BENCHMARKS[self.name].build(points.shape[1])
        if isinstance(real.function, _ByName):
            _cannot_run()
        if self.constraint is None:
            return real.values(points, rng)
        return real.constraints[self.constraint].function(points)


def problem_stand_in(name: str, problem: Problem) -> Problem:
    if problem.solution_space.kind != BOX:  # Only a function holds a user's code.
        return plain_copy(problem, built_in=False)
    constraints = tuple(
        replace(constraint, function=_ByName(name, index))
        for index, constraint in enumerate(problem.constraints)
    )
    return plain_copy(problem, function=_ByName(name), constraints=constraints)


def plain_copy(problem: Problem, **changes: Any) -> Problem:
    """Return a changed copy of a problem, without anything that a user's subclass adds."""
    if problem.solution_space.kind != BOX:
        plain: Problem = copy(problem)
    else:
        plain = object.__new__(Problem)
        names = (*(field.name for field in fields(Problem)), "one_by_one")
        vars(plain).update({name: getattr(problem, name) for name in names})
    vars(plain).update(changes)
    return plain
