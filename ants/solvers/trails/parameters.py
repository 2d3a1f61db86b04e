"""The parameters that all the colonies with pheromone trails have."""

from typing import Any

from ..parameters import Parameters, parameter

MOST_AUTOMATIC_ANTS = 100
ANTS_RANGE = (1, 500)
_CITIES_LIKE_A_GENERATION = 4
_USUAL_CITIES = 30


def evaporation_parameter(default: float, where: str, lowest: float = 0) -> Any:
    return parameter(
        default,
        "Evaporation",
        f"The share of the pheromone that {where} loses in each generation.",
        range=(lowest, 1),
        symbol="e",
        common=True,
    )


class TrailParameters(Parameters):
    alpha: float = parameter(
        1.0,
        "Weight of pheromone",
        "How strongly an ant prefers an edge with more pheromone. With 0 it ignores the pheromone.",
        range=(0, 10),
        symbol="α",
        common=True,
    )
    beta: float = parameter(
        2.0,
        "Weight of distance",
        "How strongly an ant prefers a nearer city. With 0 it ignores the distances.",
        range=(0, 10),
        symbol="β",
        common=True,
    )
    evaporation: float = evaporation_parameter(0.5, "every edge")
    ants: int | None = parameter(
        None,
        "Ants",
        "The number of ants. Each builds one tour in each generation. Auto is one ant for each "
        f"city, but at most {MOST_AUTOMATIC_ANTS}.",
        range=ANTS_RANGE,
        symbol="m",
        common=True,
    )

    def ants_for(self, cities: int) -> int:
        return self.ants or min(cities, MOST_AUTOMATIC_ANTS)

    def generation_size(self) -> int:
        return self.ants_for(_USUAL_CITIES)

    def generations_of_work(self, dim: int, evaluations: float) -> float:
        """Ants choose one city at a time, so their generation counts once for every few cities."""
        return max(dim / _CITIES_LIKE_A_GENERATION, 1) * evaluations / self.ants_for(dim)

    def without_effect(self) -> dict[str, str]:
        if self.alpha:
            return {}
        of_pheromone = self.options().keys() & {"evaporation", "elite"}
        return dict.fromkeys(of_pheromone, "The ants ignore the pheromone, because α is 0.")
