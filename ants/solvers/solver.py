"""The base class of all solvers, and the phases that make up a generation."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, TypeVar, get_args

import numpy as np

from ..common.arrays import Box, Floats
from ..common.errors import InputError
from ..common.option import Value
from ..problems.space import BOX, SpaceKind
from ..runs.objective import Objective
from .parameters import Parameters
from .scene import Layer, Role, Sentence

P = TypeVar("P", bound=Parameters)
Act = TypeVar("Act", bound=Callable[[Any], None])


@dataclass(frozen=True)
class Phase:
    """One step of a generation, with its line of pseudocode and the roles that act in it."""

    name: str
    line: str
    roles: tuple[Role, ...]
    act: Callable[[Any], None]


def phase(line: str, *roles: Role) -> Callable[[Act], Act]:
    """Mark a method of a `Solver` as one step of a generation. See `Solver` for an example.

    A generation runs the phases in the order in which they are written.

    Args:
        line: Its line of pseudocode, which Explain shows.
        roles: The roles that act in it. Explain highlights them.
    """
    if callable(line):
        raise InputError('Give @phase a line of pseudocode, as in @phase("Move each ant.").')

    def mark(method: Act) -> Act:
        vars(method)["phase"] = Phase(method.__name__, line, roles, method)
        return method

    return mark


def _phase_inside(wrapper: object) -> Phase | None:
    """Return the phase that a decorator has hidden, if it does not use `functools.wraps`."""
    for cell in getattr(wrapper, "__closure__", None) or ():
        with suppress(ValueError):  # The cell of `super()` is still empty.
            if isinstance(found := getattr(cell.cell_contents, "phase", None), Phase):
                return found
    return None


class Solver(Generic[P]):
    """The base class for an algorithm that has phases and draws its own picture.

    Set up generation 0 in `start`, and mark each step of a generation with `@phase`. A solver
    always minimises. To show more than the evaluated points, add `roles`, `scene` and `narrate`.

    Attributes:
        evaluate: It takes an (n, d) array of points, and returns their n values.
        rng: The generator for all random numbers.
        p: The parameters. Name their class as in `class Mine(Solver[MyParameters])`.
        low, high, width: The box, with one number for each variable.
        dim: The number of variables.
        generation: The number of the current generation.

    Example:
        >>> class Guess(Solver):
        ...     @phase("Try ten random points.")
        ...     def guess(self):
        ...         self.evaluate(self.uniform(10))
        >>> import ants
        >>> ants.minimize(sum, [(0, 1)], Guess, budget=50).nit
        5
    """

    name: ClassVar[str]
    title: ClassVar[str]
    colour: ClassVar[str] = "#1848cc"
    setup: ClassVar[str] = "Set up the colony."
    """The pseudocode of `start`."""
    roles: ClassVar[tuple[Role, ...]] = ()
    """Every role that `scene` uses, from the back of the picture to the front."""
    phase_roles: ClassVar[Mapping[str, tuple[Role, ...]]] = {}
    """Internal: the roles that act in each phase, for a subclass that only adds the picture."""
    searched_space: ClassVar[SpaceKind] = BOX
    """Internal: the kind of space that it searches. `spaces.py` lists its versions for others."""
    unused_parameters: ClassVar[frozenset[str]] = frozenset()
    parameter_helps: ClassVar[Mapping[str, str]] = {}
    """Internal: what a parameter means in this version, if its own help does not fit."""
    glossary_terms: ClassVar[Mapping[str, str]] = {}
    """Internal: the words that a new user needs before watching it, with their meanings."""
    model: ClassVar[type[Parameters]] = Parameters
    phases: ClassVar[tuple[Phase, ...]] = ()

    def __init_subclass__(cls) -> None:
        """Find the class of the subclass's parameters, and collect its phases in order."""
        for base in vars(cls).get("__orig_bases__", ()):
            classes = [argument for argument in get_args(base) if isinstance(argument, type)]
            if classes:
                cls.model = classes[0]
        phases = {step.name: step for step in cls.phases}
        for name, member in vars(cls).items():
            if hasattr(member, "phase"):
                phases[name] = member.phase
            elif wrapped := _phase_inside(member):
                phases[name] = replace(wrapped, act=member)
            elif name in phases:  # An override keeps the place and the line of the phase.
                phases[name] = Phase(name, phases[name].line, phases[name].roles, member)
        for name, roles in vars(cls).get("phase_roles", {}).items():
            phases[name] = replace(phases[name], roles=roles)
        cls.phases = tuple(phases.values())

    def __init__(
        self,
        parameters: P | None = None,
        objective: Objective | None = None,
        rng: np.random.Generator | None = None,
    ) -> None:
        """A run calls this before a subclass's own `__init__`, which need not pass anything on."""
        if parameters is None or objective is None or rng is None:
            return
        self.p = parameters
        self.evaluate = objective
        self.rng = rng
        self.low, self.high = objective.low, objective.high
        self.width = self.high - self.low
        self.dim = len(self.low)
        self.generation = 0
        self.events: list[str] = []
        """Names of the notable things that happened in this generation, for the timeline."""

    @classmethod
    def implied_by(cls, named: Mapping[str, Value]) -> dict[str, Value]:
        """Internal: the other parameters that change when a setting names these."""
        return {}

    def start(self) -> None:
        """Set up generation 0."""

    def scene(self) -> Iterable[Layer]:
        """Return the layers to draw now. This must change nothing, and draw no random number."""
        return ()

    def gauges(self) -> dict[str, float]:
        """Return the algorithm's inner quantities that are worth plotting, by name."""
        return {}

    def narrate(self, phase: str) -> str:
        """Return one sentence on what the named phase, or "start", has just done."""
        return ""

    def say(self, text: str, *named: Layer, idle: bool = False) -> str:
        """Return a sentence for `narrate` that highlights the `named` layers and dims the rest.

        Layers with `labels` are its worked example, which is magnified if it is small. Playing
        skips an `idle` phase, in which nothing happened.
        """
        sentence = Sentence(text)
        sentence.named, sentence.idle = named, idle
        return sentence

    def best_of(self, role: Role, points: Floats, values: Floats) -> tuple[Layer, Layer]:
        """Return two layers for `say`: the points, and the best of them labelled with its value."""
        best = values.argmin()
        label = f"Best of these: {self.shown(values[best])}"
        return Layer(role, points), Layer(role, points[best], labels=[label])

    def focus(self) -> Box | None:
        """Return the region for the camera to follow. With None it follows the evaluated points."""
        return None

    def uniform(self, count: int) -> Floats:
        """Return points drawn uniformly from the box."""
        return self.evaluate.problem.solution_space.random(self, count)

    def around(self, centres: Floats, reach: Floats) -> Floats:
        """Return a uniform random point for each centre, within `reach` of it and in the box."""
        return self.evaluate.problem.solution_space.nearby(self, centres, reach)

    def fitness(self, values: Floats) -> Floats:
        """Return a fitness that is 1 at the best value so far, and falls to 0 for worse values.

        It is used in place of 1/f, which needs f > 0.
        """
        return 1.0 / (1.0 + self.evaluate.gaps(values))

    def shown(self, value: float) -> str:
        """Return a value as the user knows it, rounded, and with its sign back when maximising."""
        return self.evaluate.shown(value, 4)
