"""Reads the settings of Watch from a link, checks their limits, and writes them back."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from ants.common.formatting import counted
from ants.common.option import Option, Value
from ants.problems.problem_spec import ProblemSpec
from ants.problems.space import BOX
from ants.runs.limits import BUDGET, SEED
from ants.solvers.setting import Setting
from ants.solvers.spaces import colonies_for
from ants.watching.chunks import MAX_GENERATIONS

from ..forms import problems
from ..forms.experiment import KEPT, read_kept
from ..forms.link import Fields, Link
from ..forms.solvers import read_settings
from ..landscape.shading import SCALE
from ..lessons import teaching
from ..lessons.teaching import Teaching
from ..views import view_of
from ..views.view import View
from .slice_fields import AXES, KIND, read_axes, slice_fields

MAX_PANELS = 4
WATCH_BUDGET = replace(
    BUDGET,
    high=250_000,
    help="How many times each algorithm may evaluate the function. The limit is 250,000.",
)
SEEDS = Option(
    "seeds",
    "Other seeds",
    int,
    15,
    0,
    100,
    "The run is repeated with this many other seeds, to show whether it is typical. "
    "Enter 0 to turn this off.",
)
VIEW: tuple[Option[Value], ...] = (
    Option("generation", "Generation", int, 0, 0, 10**9),
    Option("evaluations", "Evaluations", int, None, 0, 10**9),
    Option("phase", "Phase", int, 0, 0, 100),
    Option("explain", "Explain", bool, False),
    Option("follow", "Follow", bool, False),
    KIND,
    Option("sync", "Advance by", str, "evaluations", choices=("evaluations", "generations")),
    Option("panel", "Panel explained", int, 1, 1, MAX_PANELS),
    SCALE,
)
"""These fields belong to the player. They change no run."""
_EXCLUSIVE = ("seeds", AXES, *teaching.FIELDS, *(option.name for option in VIEW))
FIELDS = (*problems.FIELDS, "solver", "seed", "budget", KEPT, *_EXCLUSIVE)


@dataclass(frozen=True)
class WatchSettings:
    problem_spec: ProblemSpec
    solvers: tuple[Setting, ...]
    seed: int
    budget: int
    seeds: int = SEEDS.default
    kept: str = ""
    lesson: Teaching = field(default_factory=Teaching)
    axes: tuple[int, ...] = ()
    """The two variables of a slice, counted from 0."""
    page = "watch"
    exclusive = _EXCLUSIVE

    @classmethod
    def read(cls, link: Link) -> "WatchSettings":
        lesson = Teaching.read(link)
        (problem_spec,) = problems.read_problem_specs(link)
        if not is_watchable(problem_spec):
            most = view_of(problem_spec.build()).max_dim
            cause = f"Watch shows {most} {problem_spec.space.parts} at most."
            link.refuse("function", problem_spec.function, cause)
            problem_spec = problems.DEFAULT_PROBLEM
        axes = read_axes(link, problem_spec.build().free_part())
        first_colony = colonies_for([problem_spec.space])[0].name
        solvers = tuple(read_settings(link, [problem_spec], MAX_PANELS, [first_colony]))
        seed, budget, seeds = map(link.value, (SEED, WATCH_BUDGET, SEEDS))
        if len(lesson.labels) > len(solvers):
            link.errors["label"] = (
                f"The link has {len(lesson.labels)} labels, "
                f"but only {counted(len(solvers), 'algorithm')}."
            )
            lesson = replace(lesson, labels=lesson.labels[: len(solvers)])
        settings = cls(problem_spec, solvers, seed, budget, seeds, read_kept(link), lesson, axes)
        limit = settings.max_budget()
        if settings.budget > limit:
            reason = _reason_for_max_budget(problem_spec, limit)
            link.errors["budget"] = f"The budget can be {limit:,} at most, because {reason}."
            settings = replace(settings, budget=limit)
        return settings

    @cached_property
    def view(self) -> View:
        """The view of the variables that the solvers search. A plugin may hold others fixed."""
        return view_of(self.problem_spec.build().free_part(), self.axes)

    def max_budget(self) -> int:
        size = min(setting.parameters.generation_size() for setting in self.solvers)
        return int(min(MAX_GENERATIONS * size, WATCH_BUDGET.high / self.problem_spec.weight))

    def fields(self) -> Fields:
        return self.chosen() + ([(KEPT, self.kept)] if self.kept else [])

    def chosen(self) -> Fields:
        return self.run_fields() + slice_fields(self.axes) + self.lesson.fields()

    def keeping(self, kept: str) -> "WatchSettings":
        return replace(self, kept=kept)

    def run_fields(self) -> Fields:
        """Return the fields that decide the runs, without the lesson and the kept settings."""
        solvers = [("solver", str(setting)) for setting in self.solvers]
        numbers = [("seed", str(self.seed)), ("budget", str(self.budget))]
        if self.seeds != SEEDS.default:
            numbers.append(("seeds", str(self.seeds)))
        return self.problem_spec.fields() + solvers + numbers

    def panels(self) -> list["WatchSettings"]:
        """Return the settings of each run by itself. Their fields name it, and its view."""
        return [
            WatchSettings(self.problem_spec, (setting,), self.seed, self.budget, axes=self.axes)
            for setting in self.solvers
        ]


def is_watchable(problem_spec: ProblemSpec) -> bool:
    """Return whether Watch takes this many variables. Only a plugin's problem can have more."""
    problem = problem_spec.build().free_part()
    return problem.dim <= view_of(problem).max_dim


def _reason_for_max_budget(problem_spec: ProblemSpec, limit: int) -> str:
    if limit != int(WATCH_BUDGET.high / problem_spec.weight):
        return f"a run may have no more than {MAX_GENERATIONS:,} generations"
    if problem_spec.build().constraints:
        return "the constraints take more time to evaluate"
    if (kind := problem_spec.space) != BOX:
        return f"a {kind.noun} of many {kind.parts} takes more time to build"
    return "a long formula takes more time to evaluate"
