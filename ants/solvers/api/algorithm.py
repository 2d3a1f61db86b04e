"""API, as its paper describes it.

The paper is N. Monmarché, G. Venturini and M. Slimane, "On how Pachycondyla apicalis ants suggest a
new search algorithm", 2000. The numbers of sections and figures are the paper's. Its formulas have
no numbers, and "step" means a step of its pseudocode in Figure 3.

    In the paper                 Here
    n, p, T, P_local             p.ants, p.sites, p.nest_period, p.patience
    N                            nest
    s, f(s), e_j                 sites.points, sites.values, sites.failures
    s', f(s')                    probes, probe_values
    A_site and A_local, each     site_reach and local_reach
      times the width B - b
    O_rand, O_explo              _o_rand, _o_explo
    iteration                    generation

`departures.md`, in this folder, lists where we depart from the paper or fill a gap in it.
"""

import numpy as np

from ...common.arrays import Flags, Floats, Ints
from ..selection import random_pair
from ..solver import Solver, phase
from . import binary
from .parameters import ApiParameters
from .records import Sites


def amplitudes(first: float, last: float, ants: int) -> Floats:
    """Return the ants' amplitudes, which grow by equal factors (3.2). One ant gets `last`."""
    return np.geomspace(last, first, ants)[::-1]


class ApiAlgorithm(Solver[ApiParameters]):
    """All the ants act at once. `choose` and `explore` are step 2, and steps 3 to 5 follow."""

    setup = "Put the nest at a random place, unless you have chosen its place."

    nest: Floats
    sites: Sites
    chosen: Ints
    """For each ant, the row of `sites` that it explores or creates in this generation."""
    creating: Flags
    """Whether each ant creates a site in this generation."""
    successful: Flags
    """Whether each ant's latest exploration was successful."""
    centres: Floats
    """For each ant, the point around which it searches: its site, or the nest for a new site."""
    best_point: Floats
    """The best point since the nest last moved. Its value is `best_value`."""
    best_value: float

    def start(self) -> None:
        """Give each ant its amplitudes (3.2 and 3.3), and choose the first nest (step 1)."""
        p = self.p
        self.site_reach = amplitudes(p.site_min, p.site_max, p.ants)[:, None] * self.width
        self.local_reach = amplitudes(p.local_min, p.local_max, p.ants)[:, None] * self.width
        self.nest = self._o_rand()
        self.first_rows = np.arange(p.ants) * p.sites
        self.chosen = self.first_rows
        self.successful = np.zeros(p.ants, dtype=bool)
        self._reset_memories()

    def _reset_memories(self) -> None:
        """Erase all the sites and the best point."""
        self.sites = Sites.none(self.p.ants, self.p.sites, self.nest)
        self.best_point, self.best_value = self.nest, np.inf

    # 3.1 The two operators

    def _o_rand(self) -> Floats:
        """Return a uniform random point, except for the coordinates that the user has chosen."""
        point: Floats = self.uniform(1)[0]
        for axis, share in enumerate((self.p.nest_x, self.p.nest_y)[: self.dim]):
            if share is not None:
                point[axis] = self.low[axis] + share * self.width[axis]
        if self.p.encoding == "binary":
            return binary.snapped(point, self.low, self.width, self.p.bits)
        return point

    def _o_explo(self, centres: Floats, reach: Floats) -> Floats:
        """Return a random point in the neighbourhood of each centre (4.2)."""
        if self.p.encoding == "binary":
            amplitude = reach[:, 0] / self.width[0]
            return binary.flipped(centres, amplitude, self.low, self.width, self.p.bits, self.rng)
        return self.around(centres, reach)

    # 3.3 Local behaviour of ants

    @phase(
        "An ant with too few sites prepares to create one. Any other ant returns to its site if "
        "it just caught prey there, or else picks one of its sites at random."
    )
    def choose(self) -> None:
        """Decide where each ant goes (the conditions of step 2)."""
        self._choose_same_or_random_site()
        self._choose_to_create_missing_sites()
        self.centres = self.sites.points.take(self.chosen, axis=0)

    def _choose_same_or_random_site(self) -> None:
        """Let a successful ant keep its site, and let any other select one of its p sites."""
        random_sites = (self.rng.random(self.p.ants) * self.p.sites).astype(int)
        self.chosen = np.where(self.successful, self.chosen, self.first_rows + random_sites)

    def _choose_to_create_missing_sites(self) -> None:
        """Let each ant that has fewer than p sites choose its first empty row instead."""
        self.creating = np.zeros(self.p.ants, dtype=bool)
        if np.count_nonzero(self.sites.empty):
            empty = self.sites.empty.reshape(self.p.ants, self.p.sites)
            self.creating[:] = empty.any(axis=1)
            first_empty_rows = self.first_rows + empty.argmax(axis=1)
            self.chosen = np.where(self.creating, first_empty_rows, self.chosen)

    @phase(
        "Each ant probes a random point around its site, and moves the site there if the point is "
        "better. A new site is a random point around the nest."
    )
    def explore(self) -> None:
        """Evaluate one point for each ant, and remember the successes (the actions of step 2)."""
        reach = self.local_reach
        if np.count_nonzero(self.creating):
            reach = np.where(self.creating[:, None], self.site_reach, self.local_reach)
        self.probes = self._o_explo(self.centres, reach)
        self.probe_values = self.evaluate(self.probes)
        self._update_sites()
        self._update_best_point()

    def _update_sites(self) -> None:
        """Replace s by s' if f(s') < f(s) or if the site is new. Otherwise count a failure."""
        site_values = self.sites.values[self.chosen]
        self.successful = (self.probe_values < site_values) | self.creating
        self.sites.failures[self.chosen] += 1  # Storing a site sets this back to 0.
        (ants,) = self.successful.nonzero()
        if len(ants):
            points = self.probes.take(ants, axis=0)
            self.sites.store(self.chosen[ants], points, self.probe_values[ants])

    def _update_best_point(self) -> None:
        """Remember the best point since the nest last moved, because the nest will go there."""
        ant = self.probe_values.argmin()
        if self.probe_values[ant] < self.best_value:
            self.best_point, self.best_value = self.probes[ant], self.probe_values[ant]

    @phase("Forget each site where more probes in a row have failed than the patience allows.")
    def forget(self) -> None:
        """Remove the sites that have failed more than P_local times in a row (step 3)."""
        if self.p.patience == 0:
            return
        (rows,) = (self.sites.failures > self.p.patience).nonzero()
        if len(rows):
            self.sites.erase(rows, self.nest)

    # 3.4 Cooperation with tandem recruitment

    @phase(
        "If recruitment is on, pick two ants at random and compare their best sites. Replace the "
        "worse site with a copy of the better one."
    )
    def recruit(self) -> None:
        """Select two ants, and copy the best site of one over that of the other (step 4)."""
        if not self.p.recruitment or self.p.ants < 2:
            return
        ant_i, ant_j = random_pair(self.p.ants, self.rng)
        row_i, row_j = self.sites.best_of(ant_i), self.sites.best_of(ant_j)
        if self.sites.values[row_i] < self.sites.values[row_j]:
            self._copy_site(row_i, row_j)
        elif self.sites.values[row_j] < self.sites.values[row_i]:
            self._copy_site(row_j, row_i)

    def _copy_site(self, better: int, worse: int) -> None:
        """Replace the site in the row `worse` with the site in the row `better`."""
        self.sites.store(worse, self.sites.points[better], self.sites.values[better])

    # 3.2 Global exploration

    @phase(
        "Every T generations, move the nest to the best point found since its last move, and "
        "erase all the sites. If T is 0, the nest never moves."
    )
    def relocate(self) -> None:
        """Every T generations, move the nest and reset the memories of all the ants (step 5)."""
        if self.nest_is_due():
            self._move_nest()
            self._reset_memories()

    def nest_is_due(self) -> bool:
        """Return whether this is a generation in which the nest moves."""
        return self.p.nest_period > 0 and self.generation % self.p.nest_period == 0

    def _move_nest(self) -> None:
        """Put the nest on the best point that was found since its last move."""
        self.nest = self.best_point
