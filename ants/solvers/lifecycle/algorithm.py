"""The ant colony life cycle, as its paper describes it.

The paper is in the Malaysian Journal of Computer Science, Information Technology and Electrical
Engineering Special Issue, 2019, pages 1-14. The numbers of sections, equations and figures are the
paper's, and Fig. 4 is its pseudocode.

    In the paper             Here
    N, NM, NW, NO            p.nests, p.males, p.workers, p.offspring
    NP                       1 + p.males + p.workers
    G                        p.candidates * p.nests
    ρ, R, L                  p.threshold, p.lines, p.lifespan
    q, m                     nests.queens, nests.males
    w, off                   workers.points, offspring.points
    f(x), which is fitness   fitness(value), where a lower value of the objective is better
    reproductive offspring   breeders
    foraging group           line
    iteration                generation

`departures.md`, in this folder, lists where we depart from the paper or fill a gap in it.
`adaptive.py` has a variant of our own.
"""

import numpy as np

from ...common.arrays import Flags, Floats, Ints
from ..selection import roulette, roulette_order
from ..solver import Solver, phase
from .geometry import distances, reflected, uniform_in_balls
from .parameters import LifecycleParameters
from .records import Lines, Nests, Offspring, Workers

TINY = 1e-300
"""This stands in for 0 where we would otherwise divide by 0."""


def far_apart(positions: Floats, first: int, count: int) -> list[int]:
    """Choose `count` positions. After the first, each is the farthest from those chosen (3.1)."""
    chosen = [first]
    while len(chosen) < count:
        to_nearest_chosen = distances(positions, positions[chosen]).min(axis=1)
        chosen.append(int(to_nearest_chosen.argmax()))
    return chosen


def males_first(ants: Floats, queen: Floats, rng: np.random.Generator) -> Ints:
    """Order the ants by a roulette wheel whose slots are their distances to the queen (Eq. 1)."""
    return roulette_order(np.linalg.norm(ants - queen, axis=1), rng)


def crossover(queen: Floats, male: Floats, alpha: Floats) -> Floats:
    """Return the offspring of an arithmetic crossover (Eq. 2)."""
    return alpha * queen + (1 - alpha) * male


def feeding_workers(fitness: Floats, count: int, rng: np.random.Generator) -> Ints:
    """Select a worker for each of `count` breeders, by a roulette wheel on fitness (Eq. 3)."""
    return roulette(fitness + TINY, count, rng)


def after_feeding(offspring: Floats, worker: Floats, beta: Floats) -> Floats:
    """Return the offspring after it has moved toward the worker that feeds it (Eq. 4)."""
    return offspring + beta * (worker - offspring)


def after_foraging(target: Floats, best: Floats, ratio: Floats) -> Floats:
    """Return a worker's new position. The two cases of Eq. 5 differ only in the target.

    The paper writes w + ratio·(target - w) + (1 - ratio)·(best - w), in which w cancels.
    """
    return ratio * target + (1 - ratio) * best


class LifecycleAlgorithm(Solver[LifecycleParameters]):
    """A generation has four phases, which are sections 3.2 to 3.5 of the paper."""

    setup = (
        "Try random points, and choose some that are far from each other as nests. Give each nest "
        "a queen, males and workers."
    )

    nests: Nests
    workers: Workers
    offspring: Offspring
    breeding: Flags
    """Whether the offspring of each nest are breeders in this generation."""

    # 3.1 Initialization

    def start(self) -> None:
        """Place N nests far apart, and give each of them a queen, males and workers."""
        p = self.p
        positions = self.uniform(p.candidates * p.nests)
        values = self.evaluate(positions)
        chosen = far_apart(positions, int(values.argmin()), p.nests)
        self.nests = Nests.of_queens(positions[chosen], values[chosen], p.males, p.lines)
        self.workers = Workers.none(self.dim)
        self._measure_boundaries()
        for nest in range(p.nests):
            ants, values = self._place_ants(nest)
            self._choose_queen(nest, ants, values)
            self._select_males_and_workers(nest, ants, values)
        self._measure_boundaries()

    def _measure_boundaries(self) -> None:
        """Set the boundary of each nest to half the distance to the nearest other nest."""
        if len(self.nests) == 1:
            self.nests.boundary = np.array([self.width.max() / 2])
            return
        between_nests = distances(self.nests.queens, self.nests.queens)
        np.fill_diagonal(between_nests, np.inf)
        self.nests.boundary = between_nests.min(axis=1) / 2

    def _place_ants(self, nest: int) -> tuple[Floats, Floats]:
        """Return NM + NW random points inside the boundary of a nest, and their values."""
        self.nests.reach[nest] = self.nests.boundary[nest]
        ants = self._random_points(np.full(self.p.males + self.p.workers, nest))
        return ants, self.evaluate(ants)

    def _random_points(self, nests: Ints) -> Floats:
        """Return a random point within the reach of each of these nests."""
        points = uniform_in_balls(self.nests.queens[nests], self.nests.reach[nests], self.rng)
        return self._into_box(points)

    def _into_box(self, points: Floats) -> Floats:
        """Bring the points that are outside the box back into it."""
        return reflected(points, self.low, self.high)

    def _choose_queen(self, nest: int, ants: Floats, values: Floats) -> None:
        """If the best of the ants is better than the queen, let the two change roles."""
        queens, queen_values = self.nests.queens, self.nests.queen_values
        best = values.argmin()
        if values[best] < queen_values[nest]:
            ants[best], queens[nest] = queens[nest].copy(), ants[best].copy()
            values[best], queen_values[nest] = queen_values[nest], values[best]

    def _select_males_and_workers(self, nest: int, ants: Floats, values: Floats) -> None:
        """Select NM of the ants as males. The others become workers."""
        order = males_first(ants, self.nests.queens[nest], self.rng)
        males, workers = order[: self.p.males], order[self.p.males :]
        self.nests.males[nest] = ants[males]
        self.nests.male_values[nest] = values[males]
        self._add_workers(ants[workers], values[workers], np.full(len(workers), nest))

    def _add_workers(self, points: Floats, values: Floats, nests: Ints) -> None:
        """Add workers to these nests. Those of the start first forage in generation 1."""
        born = np.full(len(points), max(self.generation, 1))
        self.workers.extend(Workers(points, values, nests, born))

    # 3.2 Reproductive process

    @phase(
        "Each queen lays eggs between herself and her males. They become breeders if her workers "
        "have values that are good enough beside hers (ρ), and workers if not."
    )
    def mate(self) -> None:
        """Create the offspring, and decide for each nest what they become."""
        self._remove_old_workers()
        self.offspring = offspring = self._create_offspring()
        self.breeding = self._environmental_condition() >= self.p.threshold
        working = ~self.breeding[offspring.nest]
        self._add_workers(
            offspring.points[working], offspring.values[working], offspring.nest[working]
        )

    def _remove_old_workers(self) -> None:
        """Remove the workers that have foraged for L generations (3.4 ii)."""
        age = self.generation - self.workers.born
        self.workers.keep(np.flatnonzero(age < self.p.lifespan))

    def _create_offspring(self) -> Offspring:
        """Cross each queen with NO of her males, which are selected at random."""
        p, nests = self.p, self.nests
        shuffled_males = self.rng.random((len(nests), p.males)).argsort(axis=1)
        selected_males = shuffled_males[:, np.arange(p.offspring) % p.males]
        nest = np.arange(len(nests)).repeat(p.offspring)
        mothers = nests.queens[nest]
        fathers = nests.males[nest, selected_males.ravel()]
        points = crossover(mothers, fathers, alpha=self.rng.random((len(nest), 1)))
        return Offspring(points, self.evaluate(points), nest, mothers, fathers)

    def _environmental_condition(self) -> Floats:
        """Return for each nest the mean fitness of its workers, divided by its queen's fitness."""
        workers, nests = self.workers, self.nests
        count = np.bincount(workers.nest, minlength=len(nests))
        total = np.bincount(workers.nest, self.fitness(workers.values), minlength=len(nests))
        condition = np.where(total > 0, total / count / self.fitness(nests.queen_values), 0)
        condition[count == 0] = -np.inf  # A nest without workers is below every threshold.
        return condition

    def fitness(self, values: Floats) -> Floats:
        """Return the reciprocal of each value, unless the run has found a negative value."""
        if self.evaluate.best < 0:
            return super().fitness(values)
        reciprocals: Floats = 1 / np.maximum(values, TINY)
        return reciprocals

    # 3.3 Feeding process

    @phase(
        "A breeder picks a worker, and moves toward it if the worker is better. In a nest, it "
        "replaces a worse queen or dies. Outside, it founds a nest, up to a limit."
    )
    def feed(self) -> None:
        """Let workers feed the breeders, and then let the breeders try to become queens."""
        breeders = np.flatnonzero(self.breeding[self.offspring.nest])
        if len(breeders):
            workers = self._pair_with_workers()
            worker_is_better = self.workers.values[workers] < self.offspring.values[breeders]
            self._feed_breeders(breeders[worker_is_better], workers[worker_is_better])
            self._replace_queens_or_found_nests(breeders)

    def _pair_with_workers(self) -> Ints:
        """Return for each breeder the row of a worker from its own nest."""
        fitness = self.fitness(self.workers.values)
        paired = []
        for nest in np.flatnonzero(self.breeding):
            (own,) = (self.workers.nest == nest).nonzero()
            paired.append(own[feeding_workers(fitness[own], self.p.offspring, self.rng)])
        return np.concatenate(paired)

    def _feed_breeders(self, breeders: Ints, workers: Ints) -> None:
        """Move each of these breeders toward its worker."""
        offspring = self.offspring
        beta = self.rng.random((len(breeders), 1))
        points = after_feeding(offspring.points[breeders], self.workers.points[workers], beta)
        offspring.values[breeders] = self.evaluate(points)
        offspring.points[breeders] = points

    def _replace_queens_or_found_nests(self, breeders: Ints) -> None:
        """Let each breeder replace a queen, found a nest or die, from the best to the worst.

        Most breeders die, and that changes nothing. So each pass of the loop goes straight to the
        next breeder that survives.
        """
        nests = self.nests
        waiting = breeders[self.offspring.values[breeders].argsort(kind="stable")]
        while len(waiting):
            points, values = self.offspring.points[waiting], self.offspring.values[waiting]
            to_queens = distances(points, nests.queens)
            # A boundary ends halfway to the next nest, so only the nearest nest can hold a point.
            nearest = to_queens.argmin(axis=1)
            inside = to_queens.min(axis=1) <= nests.boundary[nearest]
            beats_queen = values < nests.queen_values[nearest]
            may_found = (values < np.inf) & (len(nests) < self.p.max_nests)
            survives = np.where(inside, beats_queen, may_found)
            if not survives.any():
                return
            first = survives.argmax()
            if inside[first]:
                self._replace_queen(nearest[first], points[first], values[first])
            else:
                self._found_nest(points[first], values[first])
            waiting = waiting[first + 1 :]

    def _replace_queen(self, nest: int, point: Floats, value: float) -> None:
        """Make a breeder the queen of an existing nest."""
        self.nests.queens[nest] = point
        self.nests.queen_values[nest] = value
        self._measure_boundaries()

    def _found_nest(self, point: Floats, value: float) -> None:
        """Build a new nest, with a breeder as its queen."""
        p, nest = self.p, len(self.nests)
        self.nests.extend(Nests.of_queens(point[None], np.array([value]), p.males, p.lines))
        self._measure_boundaries()
        ants, values = self._place_ants(nest)
        self._select_males_and_workers(nest, ants, values)

    # 3.4 Foraging

    @phase(
        "Divide each nest's workers into R lines. A leader aims at a landmark, and the others at "
        "those ahead. Less fit workers end nearer to the best worker."
    )
    def forage(self) -> None:
        """Move the workers in lines toward landmarks, and note which lines found nothing better."""
        self._select_landmarks()
        lines = self._divide_into_lines()
        best_before = self._best_of_each_line(lines)
        self._move_leaders(lines)
        self._move_members(lines)
        self.workers.values = self.evaluate(self.workers.points)
        self.nests.needs_landmark = self._best_of_each_line(lines) >= best_before

    def _select_landmarks(self) -> None:
        """Give a new random landmark to each line that needs one."""
        self.nests.reach = self._landmark_reach()
        nest, line = self.nests.needs_landmark.nonzero()
        self.nests.landmarks[nest, line] = self._random_points(nest)

    def _landmark_reach(self) -> Floats:
        """Return how far from each queen a landmark may be, which is up to her nest's boundary."""
        return self.nests.boundary.copy()

    def _divide_into_lines(self) -> Lines:
        """Rank each nest's workers (i), and assign them to its R lines in a circular order (ii)."""
        workers = self.workers
        workers.keep(workers.ranked())
        best = workers.nest.searchsorted(workers.nest)  # The first row of a nest is now its best.
        rank = np.arange(len(workers)) - best
        place, line = np.divmod(rank, self.p.lines)
        fitness = self.fitness(workers.values)
        ratio = np.where(fitness[best] > 0, fitness / fitness[best], 1)
        return Lines(line, place, workers.points[best], ratio)

    def _move_leaders(self, lines: Lines) -> None:
        """Move each leader toward the landmark of its line (the first case of Eq. 5)."""
        (leaders,) = (lines.place == 0).nonzero()
        landmarks = self.nests.landmarks[self.workers.nest[leaders], lines.line[leaders]]
        self._move_toward(landmarks, leaders, lines)

    def _move_members(self, lines: Lines) -> None:
        """Move each member toward the mean of the workers ahead of it (the second case of Eq. 5).

        The second workers of all the lines move together, then the third ones, and so on.
        """
        points = self.workers.points
        sum_ahead = np.zeros_like(points)
        for place in range(1, lines.place.max() + 1):  # `place` is the paper's i - 1.
            (members,) = (lines.place == place).nonzero()
            just_ahead = members - self.p.lines  # The ranks in a line are R apart.
            sum_ahead[members] = sum_ahead[just_ahead] + points[just_ahead]
            self._move_toward(sum_ahead[members] / place, members, lines)

    def _move_toward(self, targets: Floats, workers: Ints, lines: Lines) -> None:
        """Move each of these workers to a point between w_best and its target."""
        best, ratio = lines.best[workers], lines.ratio[workers, None]
        self.workers.points[workers] = after_foraging(targets, best, ratio)

    def _best_of_each_line(self, lines: Lines) -> Floats:
        """Return the best value in each line, with a row for each nest."""
        best = np.full((len(self.nests), self.p.lines), np.inf)
        np.minimum.at(best, (self.workers.nest, lines.line), self.workers.values)
        return best

    # 3.5 Migration of the nest

    @phase(
        "If a nest's best worker has found a better point than the queen's, the queen moves there."
    )
    def migrate(self) -> None:
        """Move each queen to her best worker, if that worker is better than she is."""
        nests, workers = self.nests, self.workers
        ranked = workers.ranked()
        best = ranked[workers.nest[ranked].searchsorted(np.arange(len(nests)))]
        (migrating,) = (workers.values[best] < nests.queen_values).nonzero()
        if len(migrating):
            nests.queens[migrating] = workers.points[best[migrating]]
            nests.queen_values[migrating] = workers.values[best[migrating]]
            self._measure_boundaries()
