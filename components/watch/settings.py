"""What the animation page shows, as its link spells it, and the limits on that."""

from dataclasses import dataclass, replace

from ants.knob import Knob, Value
from ants.limits import BUDGET, SEED
from ants.problems.recipe import Recipe
from ants.solvers.setting import Setting

from ..forms import problems
from ..forms.link import Fields, Link
from ..forms.solvers import read_settings
from ..landscape.shading import SCALE

MOST_PANELS = 4
MOST_GENERATIONS = 20_000
WATCH_BUDGET = replace(BUDGET, high=250_000, help="Evaluations for each algorithm, to 250,000.")
VIEW: tuple[Knob[Value], ...] = (
    Knob("generation", "Generation", int, 0, 0, 10**9),
    Knob("phase", "Phase", int, 0, 0, 100),
    Knob("explain", "Explain", bool, False),
    Knob("follow", "Follow", bool, False),
    Knob("view", "View", str, "map", choices=("map", "surface")),
    Knob("sync", "Advance by", str, "evaluations", choices=("evaluations", "generations")),
    Knob("panel", "Panel explained", int, 1, 1, MOST_PANELS),
    SCALE,
)
"""The fields that the player owns. They change no run."""
FIELDS = (*problems.FIELDS, "solver", "seed", "budget", *(knob.name for knob in VIEW))


@dataclass(frozen=True)
class WatchSettings:
    recipe: Recipe
    solvers: tuple[Setting, ...]
    seed: int
    budget: int

    @classmethod
    def read(cls, link: Link) -> "WatchSettings":
        (recipe,) = problems.read_recipes(link)
        if (dim := recipe.build().dim) > 2:
            control = "dim" if recipe.dim else "formula" if recipe.formula else "function"
            link.errors[control] = f"The map shows 1 or 2 variables, not {dim}. Compare takes more."
            link.typed[control] = "".join(link.all(control)[:1])
            recipe = _flattened(recipe)
        solvers = tuple(read_settings(link, MOST_PANELS, ["api"]))
        settings = cls(recipe, solvers, link.value(SEED), link.value(WATCH_BUDGET))
        if settings.budget > (most := settings.most_budget()):
            link.errors["budget"] = (
                f"These settings allow a budget of {most:,} at most: the limits are "
                f"{MOST_GENERATIONS:,} generations, and fewer evaluations for a long formula."
            )
            settings = replace(settings, budget=most)
        return settings

    def most_budget(self) -> int:
        size = min(setting.parameters.generation_size() for setting in self.solvers)
        return int(min(MOST_GENERATIONS * size, WATCH_BUDGET.high / self.recipe.weight))

    def fields(self) -> Fields:
        solvers = [("solver", str(setting)) for setting in self.solvers]
        numbers = [("seed", str(self.seed)), ("budget", str(self.budget))]
        return self.recipe.fields() + solvers + numbers

    def panels(self) -> list["WatchSettings"]:
        return [replace(self, solvers=(setting,)) for setting in self.solvers]


def _flattened(recipe: Recipe) -> Recipe:
    try:
        flat = replace(recipe, dim=None, box=recipe.box[:2])
        return flat if flat.build().dim <= 2 else problems.FIRST
    except ValueError:
        return problems.FIRST
