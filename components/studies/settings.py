"""Reads the settings of Compare and Sweep from a link, checks them, and writes them back."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

from ants.common.errors import InputError
from ants.common.option import Option, Value, format_value
from ants.problems.problem_spec import ProblemSpec
from ants.problems.space import BOX
from ants.runs.limits import BUDGET, SEED
from ants.solvers.setting import Setting
from ants.solvers.spaces import colonies_for
from ants.studies.findings import TARGET
from ants.studies.study import RUNS, Limits, Study, Variation

from ..forms import problems
from ..forms.experiment import KEPT, read_kept
from ..forms.link import Fields, Link, format_query
from ..forms.problems import MAX_FUNCTIONS, SHOW
from ..forms.solvers import read_settings
from ..serving.scheduler import Work
from ..serving.store import Store, store
from ..serving.trials import trial_work
from ..serving.versions import plugin_version

MAX_SOLVERS = 12
LIMITS = Limits(runs=5000, work=1e9, generations=2e7, colony=20_000)
STUDY_BUDGET = replace(BUDGET, high=1_000_000, help="The evaluations in each run, up to 1,000,000.")
COMPARE_RUNS = replace(
    RUNS, high=1000, help="The runs of each algorithm on each function, up to 1,000."
)
SWEEP_RUNS = replace(COMPARE_RUNS, default=11, help="The runs with each value, up to 1,000.")
FIRST_SEED = replace(SEED, label="First seed", help="The runs use this seed and the next ones.")
FIELDS = (*problems.FIELDS, "solver", "vary", "runs", "budget", "seed", "target", "show", KEPT)


@dataclass(frozen=True)
class StudySettings:
    """These settings describe a comparison or, if they have variations, a sweep."""

    problem_specs: tuple[ProblemSpec, ...]
    solvers: tuple[Setting, ...]
    variations: tuple[Variation, ...]
    runs: int
    budget: int
    seed: int
    target: float
    show: int
    kept: str
    page: str

    @classmethod
    def read(cls, link: Link, *, sweep: bool) -> "StudySettings":
        problem_specs = problems.read_problem_specs(link, several=not sweep)
        if len(problem_specs) > MAX_FUNCTIONS:
            link.errors["function"] = f"A comparison can have at most {MAX_FUNCTIONS} functions."
        defaults = [solver.name for solver in colonies_for(spec.space for spec in problem_specs)]
        if sweep:
            defaults = ["gaco"] if problem_specs[0].space == BOX else defaults[:1]
        solvers = read_settings(link, problem_specs, 1 if sweep else MAX_SOLVERS, defaults)
        settings = cls(
            tuple(problem_specs[:MAX_FUNCTIONS]),
            tuple(solvers),
            _variations(link, solvers[0], problem_specs[0]) if sweep else (),
            link.value(SWEEP_RUNS if sweep else COMPARE_RUNS),
            link.value(STUDY_BUDGET),
            link.value(FIRST_SEED),
            link.value(TARGET),
            min(link.value(SHOW), len(problem_specs)),
            read_kept(link),
            "sweep" if sweep else "compare",
        )
        try:
            settings.study.checked(
                LIMITS, max(problem_spec.weight for problem_spec in problem_specs)
            )
        except InputError as error:
            link.errors["limit"] = str(error)
        return settings

    @cached_property
    def study(self) -> Study:
        built = [problem_spec.build() for problem_spec in self.problem_specs]
        study = Study.of(built, self.solvers, self.budget, self.runs, self.seed)
        return study.varied(self.variations) if self.variations else study

    def problem_spec_of(self, problem: object) -> ProblemSpec:
        return self.problem_specs[self.study.problems.index(problem)]

    def work(self) -> Work:
        return _work(self, store(), plugin_version())

    def fields(self) -> Fields:
        numbers = {"runs": self.runs, "budget": self.budget, "seed": self.seed}
        optional: dict[Option[Value], Value] = {TARGET: self.target, SHOW: self.show}
        return [
            *problems.problem_spec_fields(list(self.problem_specs)),
            *(("solver", str(setting)) for setting in self.solvers),
            *(("vary", str(variation)) for variation in self.variations),
            *((name, str(number)) for name, number in numbers.items()),
            *(
                (option.name, format_value(value))
                for option, value in optional.items()
                if value != option.default
            ),
            *([(KEPT, self.kept)] if self.kept else []),
        ]

    def chosen(self) -> Fields:
        runs = SWEEP_RUNS if self.page == "sweep" else COMPARE_RUNS
        defaults = [("runs", str(runs.default))]
        options = _own_options(self.solvers[0], self.problem_specs[0])
        if options and len(self.variations) == 1:
            defaults.append(("vary", str(Variation.suggested(options[0]))))
        return [field for field in self.keeping("").fields() if field not in defaults]

    def keeping(self, kept: str) -> "StudySettings":
        return replace(self, kept=kept)

    @property
    def exclusive(self) -> tuple[str, ...]:
        return ("vary",) if self.page == "sweep" else ()

    def runs_query(self) -> str:
        """Return the part of the link that decides which runs are made."""
        return format_query(Link(self.fields()).without(TARGET.name, SHOW.name, KEPT).fields)


@lru_cache(maxsize=16)
def _work(settings: StudySettings, _store: Store, _version: str) -> Work:
    """Return the study's trials. Every poll needs them, so they are cached for each version."""
    return [
        trial_work(settings.problem_spec_of(trial.problem), trial)
        for trial in settings.study.trials()
    ]


def _own_options(setting: Setting, problem_spec: ProblemSpec) -> list[Option[Value]]:
    """Return the solver's own parameters, without those that it does not use on this problem."""
    unused = setting.solver_for(problem_spec.build()).unused_parameters
    return [option for name, option in setting.parameters.options().items() if name not in unused]


def _variations(link: Link, setting: Setting, problem_spec: ProblemSpec) -> tuple[Variation, ...]:
    """Return what the link varies. By default a sweep varies the solver's first parameter."""
    found: dict[str, Variation] = {}
    for text in link.all("vary"):
        variation = link.attempt("vary", text, partial(Variation.read, str(setting)))
        if variation and (variation.option.name in found or len(found) == 2):
            link.errors["vary"] = "A sweep varies one parameter, or two different ones."
        elif variation:
            found[variation.option.name] = variation
    options = _own_options(setting, problem_spec)
    if not options:
        link.errors["solver"] = f"{setting.solver.title} has no parameter to vary."
    return tuple(found.values()) or tuple(Variation.suggested(option) for option in options[:1])
