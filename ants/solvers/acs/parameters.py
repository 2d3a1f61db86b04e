"""The parameters of Ant Colony System."""

from ..parameters import parameter
from ..trails.parameters import ANTS_RANGE, TrailParameters, evaporation_parameter


class AcsParameters(TrailParameters):
    ants: int = parameter(
        10,
        "Ants",
        "The number of ants. Each builds one tour in each generation.",
        range=ANTS_RANGE,
        symbol="m",
        common=True,
    )
    evaporation: float = evaporation_parameter(0.1, "each edge of the best tour")
    greed: float = parameter(
        0.9,
        "Chance of the best edge",
        "The chance that an ant takes the edge with the largest weight, and does not choose at "
        "random.",
        range=(0, 1),
        symbol="q₀",
        common=True,
    )
