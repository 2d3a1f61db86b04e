"""The parameters of MAX-MIN Ant System."""

from ..trails.parameters import TrailParameters, evaporation_parameter


class MmasParameters(TrailParameters):
    # τmax is divided by it, so it cannot be 0.
    evaporation: float = evaporation_parameter(0.02, "every edge", lowest=0.001)
