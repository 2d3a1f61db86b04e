"""The parameters of Ant System."""

from ..parameters import parameter
from ..trails.parameters import TrailParameters


class AntSystemParameters(TrailParameters):
    elite: int = parameter(
        0,
        "Elitist ants",
        "The number of extra ants that lay pheromone on the best tour so far. They build no tours.",
        range=(0, 500),
    )
