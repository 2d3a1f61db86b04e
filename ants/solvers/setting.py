"""A solver with its parameters, spelled the same way everywhere: `api:ants=5,sites=1`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..knob import Knob, Value, spell
from ..spelling import quoted, read_name
from . import SOLVERS
from .parameters import Parameters
from .solver import Solver


@dataclass(frozen=True)
class Setting:
    solver: type[Solver[Any]]
    parameters: Parameters

    @classmethod
    def read(cls, text: str) -> "Setting":
        name, pairs = split(text)
        setting = cls.named(name)
        names = [setting.knob(key).name for key, _ in pairs]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise ValueError(f"{twice} is set twice in {quoted(text)}.")
        return setting.changed(dict(pairs))

    @classmethod
    def named(cls, name: str) -> "Setting":
        solver = SOLVERS[read_name(name, SOLVERS, "solver")]
        return cls(solver, solver.model())

    def knob(self, name: str) -> Knob[Value]:
        knobs = self.parameters.knobs()
        return knobs[read_name(name, knobs, f"{self.solver.name} parameter")]

    def changed(self, values: Mapping[str, object]) -> "Setting":
        knobs = {key: self.knob(key) for key in values}
        update = {knob.name: knob.read(values[key]) for key, knob in knobs.items()}
        update |= self.solver.implied_by(update)
        return Setting(self.solver, self.parameters.model_copy(update=update))

    @property
    def changes(self) -> dict[str, str]:
        """The parameters that differ from their defaults, as text."""
        knobs = self.parameters.knobs()
        return {key: spell(value) for key, value in self.parameters if value != knobs[key].default}

    @property
    def label(self) -> str:
        changes = ", ".join(f"{key}={value}" for key, value in self.changes.items())
        return f"{self.solver.title} ({changes})" if changes else self.solver.title

    def __str__(self) -> str:
        changes = ",".join(f"{key}={value}" for key, value in self.changes.items())
        return f"{self.solver.name}:{changes}" if changes else self.solver.name


def split(text: str) -> tuple[str, list[tuple[str, str]]]:
    """The solver's name and its unchecked (parameter, value) pairs.

    A comma between digits is a decimal comma.
    """
    if not isinstance(text, str):
        raise ValueError("solver must be text, such as 'api' or 'api:ants=5,sites=1'.")
    name, _, rest = text.partition(":")
    pieces = (piece for piece in re.split(r";|,(?!\d)", rest) if piece.strip())
    return name, [(key, value) for key, _, value in (piece.partition("=") for piece in pieces)]
