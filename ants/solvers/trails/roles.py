"""The kinds of thing in the picture of a colony with trails, as the legend lists them."""

from ..scene import Role

TRAIL = Role(
    "Pheromone",
    "trail",
    "solver",
    "A trail's width is proportional to its pheromone, compared with the other trails at that "
    "moment. With many cities, only the strongest trails are drawn.",
    glides=True,
)
ANT = Role(
    "Ant",
    "ant",
    "ink",
    "One of a few ants. At slow speeds, it walks along the tour that it built in this generation.",
)
WALKED = Role(
    "Way so far", "line", "ink", "The ant has walked along these edges.", size=1.5, minor=True
)
VISITED = Role(
    "Visited city", "dot", "ink", "The ant may not go to this city again.", size=1.5, minor=True
)
CHOICE = Role(
    "Choice",
    "arrow",
    "warm",
    "The ant may go here next. The wider the arrow is, the higher is the probability.",
    minor=True,
)
EDGE = Role("Edge in the example", "dashes", "ink", "The sentence is about this edge.", minor=True)
ROLES = (TRAIL, WALKED, EDGE, CHOICE, VISITED, ANT)
