"""These are the things that the picture of ICAC shows, as its legend lists them."""

from ..scene import Role

R1 = Role(
    "Chosen ant's r₁",
    "dashed box",
    "warm",
    "A random step of this ant ends inside this box. Click an ant to choose it.",
    glides=True,
    chosen=True,
    minor=True,
)
R2 = Role(
    "Chosen ant's r₂",
    "box",
    "cool",
    "A directed step of this ant ends inside this box or on its edge.",
    glides=True,
    chosen=True,
    minor=True,
)
PULL = Role(
    "Attraction",
    "arrow",
    "solver",
    "It points from an ant to an ant that it picked. Each ant picks one for each variable. With "
    "more than two variables, only its most frequent pick is shown.",
    size=0.8,
    fleeting=True,
    drawn="alone",
)
LOCAL = Role(
    "Random step",
    "dashes",
    "warm",
    "The step is random in every variable. The paper calls this a local search.",
    size=1.2,
    fleeting=True,
    drawn="on request",
)
MIXED = Role(
    "Mixed step",
    "dashes",
    "violet",
    "The step is random in at least one variable, and goes toward a picked ant in the rest.",
    size=1.2,
    fleeting=True,
    drawn="on request",
)
DIRECTED = Role(
    "Directed step",
    "arrow",
    "cool",
    "In every variable, the step goes toward the ant that was picked for that variable.",
    size=1.2,
    fleeting=True,
    drawn="on request",
)
REFUSED = Role(
    "Step refused",
    "cross",
    "poor",
    "This point was not better, so the ant stayed where it was.",
    fleeting=True,
    drawn="on request",
)
TAKEN = Role(
    "Step taken",
    "ring",
    "good",
    "This point was better, so the ant moved to it.",
    size=1.3,
    fleeting=True,
    drawn="alone",
)
PAIR = Role(
    "Crossover pair",
    "line",
    "good",
    "These two ants blend their positions in one variable.",
    size=1.3,
    fleeting=True,
    drawn="on request",
)
CHILD = Role(
    "Blended point",
    "dot",
    "good",
    "Crossover made this point. Its ant moves to it if it is better.",
    size=1.4,
    drawn="on request",
)
ANT = Role("Ant", "ant", "ink", "An ant with more pheromone is drawn larger.", glides=True)
