"""These are the things that the picture of GACO shows, as its legend lists them."""

from ..scene import Role

PAST_REGION = Role(
    "Past region",
    "box",
    "quiet",
    "The search region of an earlier stage. The region never grows again.",
    size=0.7,
    minor=True,
    drawn="alone",
)
QUADRANT = Role(
    "Quadrant",
    "shaded box",
    "solver",
    "A part of the region, with one half of each variable. Its shading and its label τ show how "
    "much pheromone it has.",
    size=0.7,
)
WINNER = Role(
    "Winning quadrant",
    "dashed box",
    "warm",
    "The votes of this stage chose this quadrant, so the region shrinks toward it.",
    size=1.8,
    drawn="on request",
)
REGION = Role(
    "Search region",
    "box",
    "solver",
    "The ants draw their random points only from this part of the box.",
    size=1.8,
    glides=True,
)
ANT = Role(
    "Ant",
    "ant",
    "ink",
    "A point that an ant has tried. In the per-variable reading with more than two variables, its "
    "coordinates were tried one at a time.",
    size=0.8,
    glides=True,
)
VOTE = Role(
    "Vote",
    "dot",
    "warm",
    "The best point of one generation, or its best coordinates in the per-variable reading. The "
    "votes of a stage are numbered.",
    size=2.2,
    drawn="alone",
)
ELITE = Role(
    "Elite",
    "ring",
    "violet",
    "The best point found so far. It is remembered even if it is outside the region.",
    size=1.7,
    glides=True,
    drawn="on request",
)
