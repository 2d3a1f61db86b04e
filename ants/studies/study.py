"""What a study will run, and the limits on it."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ..common.errors import InputError
from ..common.formatting import quoted
from ..common.option import Option, Value, format_value
from ..problems import Problem
from ..runs.limits import BUDGET, SEED
from ..solvers.handling import PENALTY_WEIGHT
from ..solvers.setting import AnySolver, Setting, settings_of
from .trial import Trial

RUNS = Option(
    "runs",
    "Runs",
    int,
    30,
    1,
    10_000,
    "The runs of each algorithm on each function. Each has its own seed.",
)
MAX_VALUES = 25


@dataclass(frozen=True)
class Limits:
    """The largest study that is allowed."""

    runs: float = 100_000
    work: float = 1e11
    """Evaluations × dimensions."""
    generations: float = 2e9
    colony: float = 1e6
    """The points of one generation × dimensions."""


@dataclass(frozen=True)
class Variation:
    """One axis of a sweep."""

    option: Option[Value]
    values: tuple[Value, ...]

    @classmethod
    def of(cls, solver: AnySolver, name: str, values: str | Iterable[object]) -> "Variation":
        """Return the variation of one parameter, from a list of values or from a text."""
        option = Setting.of(solver).option(name)
        if isinstance(values, str):
            values = _split_values(values)
        read = tuple(dict.fromkeys(option.read(value) for value in values))
        if not 1 <= len(read) <= MAX_VALUES:
            raise InputError(f"{option.name} needs 1 to {MAX_VALUES} values, not {len(read)}.")
        return cls(option, read)

    @classmethod
    def read(cls, solver: str, text: str) -> "Variation":
        name, equals, values = text.partition("=")
        if not equals:
            raise InputError(f"Write what to vary as NAME=A,B,C, not {quoted(text)}.")
        return cls.of(solver, name, values)

    @classmethod
    def suggested(cls, option: Option[Value], value: Value = None) -> "Variation":
        """Return a few values to start from, with the default and `value` among them."""
        if option.kind is bool or option.choices:
            return cls(option, option.choices or (False, True))
        default = float(option.default or (option.low + option.high) / 2)
        if option == PENALTY_WEIGHT:
            numbers = [10.0**power for power in range(-1, 7)]
        elif option.high == 1 and default >= 0.75 and default != 1:
            numbers = [1 - (1 - default) * times for times in (10, 5, 2, 1, 0.5, 0.2)]
        else:
            numbers = [default * times for times in (0.1, 0.2, 0.5, 1, 2, 4, 10)]
        inside = [n for n in numbers if max(option.low, 1e-300) <= n <= option.high]
        rounded = {round(n) if option.kind is int else float(f"{n:.6g}") for n in inside}
        current = {value} if isinstance(value, int | float) else set()
        return cls(option, tuple(sorted(rounded | current)))

    @property
    def ordered(self) -> list[Value]:
        """The values in the order in which they are shown. Numbers rise, and "auto" comes first."""
        if self.option.choices:
            return [choice for choice in self.option.choices if choice in self.values]
        return sorted(self.values, key=lambda value: -math.inf if value is None else float(value))

    def label_of(self, value: Value) -> str:
        """Return a value as text. Either all the values have an exponent, or none has."""
        if not isinstance(value, float) or value == 0:
            return format_value(value)
        sizes = [abs(other) for other in self.values if isinstance(other, float) and other]
        if all(1e-6 <= size < 1e9 for size in sizes):
            return np.format_float_positional(value, trim="-")
        return np.format_float_scientific(value, trim="-", exp_digits=1).replace("+", "")

    def __str__(self) -> str:
        text = ",".join(map(format_value, self.values))
        if text.startswith("0,"):  # This could be mistaken for a decimal comma.
            text = text.replace(",", ";")
        return f"{self.option.name}={text}"


def _split_values(text: str) -> list[str]:
    """Split a list of values at its commas. Values with decimal commas need semicolons."""
    if ";" in text:
        separator = ";"
    elif re.search(r",\s", text):
        separator = r",\s"
    elif "," in text:
        if re.search(r"(^|,)0,\d+,0,|,0\d", text):
            raise InputError(f"Separate the values in {quoted(text)} with semicolons.")
        separator = ","
    else:
        separator = r"\s"
    return [piece for piece in re.split(separator, text) if piece.strip()]


@dataclass(frozen=True, eq=False)
class Study:
    """The problems, settings and seeds of a study. Every combination of them is one run."""

    problems: tuple[Problem, ...]
    settings: tuple[Setting, ...]
    budget: int
    runs: int
    seed: int
    variations: tuple[Variation, ...] = ()

    @classmethod
    def of(
        cls,
        problems: Sequence[Problem],
        solvers: Sequence[AnySolver],
        budget: int,
        runs: int,
        seed: int,
    ) -> "Study":
        settings = tuple(dict.fromkeys(settings_of(solvers)))
        distinct = tuple(dict.fromkeys(problems))
        if not distinct or not settings:
            raise InputError("A study needs at least one function and one algorithm.")
        return cls(distinct, settings, BUDGET.read(budget), RUNS.read(runs), SEED.read(seed))

    def varied(self, variations: Sequence[Variation]) -> "Study":
        names = [variation.option.name for variation in variations]
        if not 1 <= len(set(names)) == len(names) <= 2:
            raise InputError("A sweep varies one parameter, or two different ones.")
        grid = product(*(variation.values for variation in variations))
        settings = [self.settings[0].changed(dict(zip(names, cell, strict=True))) for cell in grid]
        return replace(self, settings=tuple(settings), variations=tuple(variations))

    def checked(self, limits: Limits | None = None, weight: float = 1) -> "Study":
        """Return the study, or raise an error if it is over a limit or a solver does not fit.

        `weight` is the cost of one evaluation, where that of a benchmark is 1.
        """
        pairs = list(product(self.problems, self.settings))
        for problem, setting in pairs:
            setting.solver_for(problem)
        limits = limits or Limits()
        dims = [problem.dim for problem in self.problems]
        sizes = [setting.parameters.generation_size() for setting in self.settings]
        evaluations = self.runs * self.budget * weight
        generations = sum(setting.generations(problem, evaluations) for problem, setting in pairs)
        for what, need, limit in (
            ("runs", self.runs * len(dims) * len(sizes), limits.runs),
            ("evaluations × dimensions", evaluations * sum(dims) * len(sizes), limits.work),
            ("generations (evaluations ÷ ants)", generations, limits.generations),
            ("ants × dimensions", max(sizes) * max(dims), limits.colony),
        ):
            if need > limit:
                raise InputError(
                    f"This study needs {math.ceil(need):,} {what}, but the limit is {limit:,.0f}."
                )
        return self

    @property
    def seeds(self) -> list[int]:
        return [(self.seed + run) % 2**32 for run in range(self.runs)]

    def trials(self) -> list[Trial]:
        """Return the runs seed by seed, so that every curve gets its first runs early."""
        cases = product(self.seeds, self.problems, self.settings)
        return [
            Trial(problem, solver, self.budget, seed, is_first=seed == self.seed)
            for seed, problem, solver in cases
        ]
