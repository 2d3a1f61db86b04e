"""A solver and an objective of your own. Try: python app.py --plugin examples/my_colony.py"""

from collections.abc import Iterator

import numpy as np

from ants import Problem
from ants.kit import Layer, Parameters, Role, Solver, parameter, phase

NEST = Role("Nest", "nest", "warm", "The best place so far.", size=1.5, glides=True)
SCOUT = Role("Scout", "ant", "ink", "Lands near the nest.", glides=True)


class ScoutParameters(Parameters):
    ants: int = parameter(15, "Ants", "How many scout at once.", range=(1, 200), common=True)
    decay: float = parameter(0.9, "Reach kept", "After a failure.", range=(0.1, 1), common=True)


class Scouts(Solver[ScoutParameters]):
    roles = (NEST, SCOUT)

    def start(self) -> None:
        self.nest, self.value, self.reach = self.uniform(1)[0], np.inf, 1.0
        self.scouts = np.tile(self.nest, (self.p.ants, 1))

    @phase("Send scouts out around the nest.", SCOUT)
    def scout(self) -> None:
        self.scouts = self.around(np.tile(self.nest, (self.p.ants, 1)), self.reach * self.width)
        self.values = self.evaluate(self.scouts)

    @phase("Move the nest to a better place, or else stay closer to it.", NEST)
    def settle(self) -> None:
        best = self.values.argmin()
        if self.values[best] < self.value:
            self.nest, self.value = self.scouts[best], self.values[best]
            self.events.append("Nest move")
        else:
            self.reach *= self.p.decay

    def scene(self) -> Iterator[Layer]:
        yield Layer(NEST, self.nest)
        yield Layer(SCOUT, self.scouts)


volcano = Problem(lambda x: np.abs(np.hypot(*x.T) - 2) + 0.1 * x[:, 0], [(-4, 4), (-4, 4)])
