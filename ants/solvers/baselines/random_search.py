"""Random search tries random points from the whole box, and remembers the best one.

It learns nothing from earlier points, so it shows how much can be found by chance alone.
"""

from collections.abc import Iterator

from ..parameters import Parameters, parameter
from ..scene import Layer, Role
from ..solver import Solver, phase
from ..summaries import with_summary


class RandomParameters(Parameters):
    points: int = parameter(
        20,
        "Points",
        "The number of points in a generation. It does not change which points are tried.",
        range=(1, 500),
        common=True,
    )

    def generation_size(self) -> int:
        return self.points


GUESS = Role(
    "Guess", "dot", "solver", "A random point. It does not depend on the earlier points.", size=1.4
)


@with_summary("It tries random points, and learns nothing from the earlier ones.")
class RandomSearch(Solver[RandomParameters]):
    name = "random"
    title = "Random"
    colour = "#78909c"
    setup = "There is nothing to set up."
    roles = (GUESS,)

    def start(self) -> None:
        self.points = self.uniform(0)
        self.values = self.evaluate(self.points)

    @phase("Draw random points from the whole box, and remember the best point so far.", GUESS)
    def guess(self) -> None:
        self.points = self.uniform(self.p.points)
        self.values = self.evaluate(self.points)

    def scene(self) -> Iterator[Layer]:
        yield Layer(GUESS, self.points, values=self.values)

    def narrate(self, phase: str) -> str:
        if phase == "start":
            return "No point has been tried yet."
        latest = self.shown(self.values.min())
        best = self.shown(self.evaluate.best)
        return self.say(
            f"The best value in this generation is {latest}, and the best value so far is {best}.",
            *self.best_of(GUESS, self.points, self.values),
        )
