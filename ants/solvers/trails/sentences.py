"""The sentences that explain a colony with trails. All of a generation's are about one city."""

from collections.abc import Callable, Mapping
from typing import ClassVar, cast

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.formatting import counted, rounded
from ...problems.tours.problem import TourProblem
from ..phrases import rounded_apart
from ..scene import Role, Sentence, Table
from ..tours.layers import edge_layer
from .colony import P
from .parameters import TrailParameters
from .picture import TrailPicture
from .roles import ANT, CHOICE, EDGE, ROLES, TRAIL, VISITED, WALKED

_LISTED_CHOICES = 3
_LEAST_DRAWN = 0.002
"""A choice with a lower probability gets no arrow, unless it is listed."""
_LEAST_LABELLED = 0.01
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
PHASE_ROLES: Mapping[str, tuple[Role, ...]] = {
    "build": (TRAIL, WALKED, VISITED, CHOICE),
    "evaporate": (TRAIL,),
    "deposit": (TRAIL,),
}


def chance(probability: float) -> str:
    """Write a probability. An unvisited city is never called impossible or certain by rounding."""
    if probability < 0.001:
        return "below 0.1%"
    return "above 99.9%" if probability > 0.999 else f"{probability:.1%}"


def _power(letter: str, exponent: float) -> str:
    text = rounded(exponent)
    return letter + (text.translate(_RAISED) if text.isdigit() else f"^{text}")


def summary_with(reward: str) -> Callable[[TrailParameters], str]:
    """Return the summary of a colony with trails. `reward` says which tours gain pheromone."""

    def sentence(p: TrailParameters) -> str:
        weights = {"near cities": p.beta, "strong trails": p.alpha}
        liked = " and ".join(what for what, weight in weights.items() if weight)
        how = f"prefers {liked}" if liked else "ignores distances and trails"
        return f"Each ant {how} as it builds a tour, and {reward} more pheromone."

    return sentence


class ExplainedColony(TrailPicture[P]):
    """A subclass says which tour it rewards, and tells how it does that."""

    roles: ClassVar[tuple[Role, ...]] = ROLES
    evaporating_edges: ClassVar[str] = "Every edge"

    def rewarded_tour(self) -> Ints:
        """Return a tour that gains pheromone in this generation. One of its edges is followed."""
        raise NotImplementedError

    def tell_reward(self) -> str:
        """Return the sentence on who has deposited how much."""
        raise NotImplementedError

    def probabilities(self) -> Floats:
        """Return the probability of each city in the choice that is explained."""
        shares: Floats = self.choice.weights / self.choice.weights.sum()
        return shares

    def tell_rule(self) -> str:
        """Return the sentence on how the probabilities follow from the weights."""
        return "A city's probability is its share of all the weights in the table."

    def narrate(self, phase: str) -> str:
        if phase == "start":
            how = "only by distance" if self.p.beta else "only at random, because β is 0"
            return self.say(
                f"Every edge starts with the pheromone τ = {rounded(self.first_pheromone())}, so "
                f"the first ants choose {how}."
            )
        if phase == "build":
            return self._tell_choice()
        tour = self.rewarded_tour()
        here = self.city_of_choice
        there = int(np.roll(tour, -1)[tour == here][0])
        now = self.pheromone[here, there]
        if phase == "deposit":
            return self._tell_change(self.tell_reward(), there, self.before_deposit[there], now)
        if not self.p.evaporation:
            return self.say("Nothing evaporates, because the evaporation is 0.", idle=True)
        percentage = rounded(100 * self.p.evaporation, 6)
        text = f"{self.evaporating_edges} loses {percentage}% of its pheromone."
        if self.p.evaporation == 1:
            return self.say(text)
        return self._tell_change(text, there, now / (1 - self.p.evaporation), now)

    def _name(self, city: int) -> str:
        return cast(TourProblem, self.evaluate.problem).cities.name_of(city)

    def _tell_change(self, text: str, there: int, before: float, now: float) -> str:
        here = self.city_of_choice
        old, new = rounded_apart(before, now, written=rounded)
        change = f"{'rises' if now > before else 'falls'} from {old} to {new}"
        return self.say(
            f"{text} Between {self._name(here)} and {self._name(there)}, "
            f"τ {change if now != before else f'stays at {new}'}.",
            edge_layer(EDGE, self.dim, here, there, labels=[f"τ: {old} → {new}"]),
        )

    def _tell_choice(self) -> str:
        step, here = self.choice.step, self.city_of_choice
        visited, unvisited = self.tours[0, :step], self.tours[0, step:]
        chosen, probabilities = int(unvisited[0]), self.probabilities()
        likeliest = unvisited[(-probabilities[unvisited]).argsort(kind="stable")].tolist()
        listed = list(dict.fromkeys([*likeliest[:_LISTED_CHOICES], chosen]))
        others = [city for city in likeliest if city not in listed]
        drawn = listed + [city for city in others if probabilities[city] >= _LEAST_DRAWN]
        labels = [
            f"{self._name(city)}: {chance(probabilities[city])}"
            if city == chosen or probabilities[city] >= _LEAST_LABELLED
            else ""
            for city in listed
        ]
        sentence = Sentence(
            f"Ant 1 is at {self._name(here)}, with {len(unvisited)} cities left to visit. "
            f"{self.tell_rule()} The ant goes to {self._name(chosen)}, whose probability "
            f"is {chance(probabilities[chosen])}."
        )
        sentence.named = (
            edge_layer(WALKED, self.dim, visited[:-1], visited[1:]),
            edge_layer(CHOICE, self.dim, here, drawn, strength=probabilities[drawn], labels=labels),
            edge_layer(VISITED, self.dim, visited, visited),
            edge_layer(ANT, self.dim, here, chosen),
        )
        sentence.table = self._table_of_choice(listed, others, probabilities)
        return sentence

    def _table_of_choice(
        self, listed: list[int], others: list[int], probabilities: Floats
    ) -> Table:
        """Return how pheromone and distance make up each probability."""
        alpha, beta = self.p.alpha, self.p.beta
        pheromone, true_distances = self.choice.pheromone, self.space.distances[self.city_of_choice]
        distances = np.maximum(true_distances, self.space.least_distance)
        weights = pheromone**alpha / distances**beta
        formula = f"{_power('τ', alpha)} / {_power('d', beta)}"
        start = f"From {self._name(self.city_of_choice)}\nto"
        rows = [[start, "Pheromone\nτ", "Distance\nd", f"Weight\n{formula}", "Probability"]]
        for city in listed:
            figures = [rounded(column[city]) for column in (pheromone, distances, weights)]
            if distances[city] != true_distances[city]:  # Nothing can be divided by 0.
                figures[1] = f"0, taken as {figures[1]}"
            rows.append([self._name(city), *figures, chance(probabilities[city])])
        if others:
            sums = rounded(weights[others].sum()), chance(probabilities[others].sum())
            rows.append([counted(len(others), "other"), "", "", *sums])
        return rows
