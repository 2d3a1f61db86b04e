"""The kinds of thing in the picture of the life cycle, as the legend lists them."""

from ..scene import Role

BOUNDARY = Role(
    "Nest boundary",
    "circle",
    "solver",
    "Its radius is half the distance to the nearest other nest. For a single nest, it is "
    "half the longest side of the box. With more than two variables it is a ball, and the picture "
    "shows how far it reaches.",
    glides=True,
    group="nest",
)
MATING = Role(
    "Mating",
    "line",
    "quiet",
    "It joins a queen and a male that she mates with.",
    size=0.6,
    fleeting=True,
    drawn="on request",
    group="nest",
)
FEEDING = Role(
    "Feeding",
    "arrow",
    "good",
    "A breeder moves toward a worker that has a better value.",
    size=0.8,
    fleeting=True,
    drawn="on request",
)
HEADING = Role(
    "Heading",
    "dashes",
    "solver",
    "It joins the leader of a line and its landmark.",
    size=0.7,
    fleeting=True,
    drawn="on request",
    group="nest",
)
LINE = Role(
    "Foraging line",
    "line",
    "solver",
    "It joins each worker to the one ahead of it in its line.",
    fleeting=True,
    minor=True,
    group="nest",
    drawn="alone",
)
LANDMARK = Role(
    "Landmark",
    "flag",
    "solver",
    "A random point that a line aims at. It is replaced when the line does not improve.",
    size=0.7,
    fleeting=True,
    drawn="on request",
    group="nest",
)
MALE = Role(
    "Male",
    "male",
    "solver",
    "A male is created with its nest, and it never moves.",
    size=0.7,
    drawn="on request",
    group="nest",
)
BROOD = Role(
    "Brood",
    "egg",
    "solver",
    "An egg is laid between the queen and a male. It becomes a worker or a breeder.",
    size=0.8,
    fleeting=True,
    drawn="on request",
    group="nest",
)
WORKER = Role(
    "Worker",
    "ant",
    "solver",
    "A worker tries one point in every generation until it dies.",
    size=0.7,
    glides=True,
    group="nest",
)
FOUNDED = Role(
    "Nest founded",
    "nest",
    "warm",
    "A breeder that was outside every nest has started a new nest here.",
    size=2,
    fleeting=True,
    minor=True,
)
MIGRATION = Role(
    "Migration",
    "arrow",
    "ink",
    "The queen moves to a better point that one of her workers found.",
    size=1.4,
    fleeting=True,
    drawn="on request",
)
QUEEN = Role(
    "Queen",
    "queen",
    "solver",
    "The queen is the centre of her nest.",
    size=1.4,
    glides=True,
    group="nest",
)
ROLES = (
    BOUNDARY,
    MATING,
    HEADING,
    LINE,
    MALE,
    LANDMARK,
    FEEDING,
    BROOD,
    WORKER,
    FOUNDED,
    MIGRATION,
    QUEEN,
)
