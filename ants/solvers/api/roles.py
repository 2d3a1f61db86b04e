"""The kinds of thing in the picture of API, as the legend lists them."""

from ..scene import Role

REACHES = Role(
    "An ant's range",
    "dashed box",
    "quiet",
    "The part of the box in which the ant picks a random point.",
    drawn="on request",
)
SITE_REACH = Role(
    "Chosen ant's range",
    "dashed box",
    "violet",
    "The part of the box in which this ant may create a site. Click an ant to choose it.",
    chosen=True,
    minor=True,
)
LOCAL_REACH = Role(
    "Chosen ant's probe area",
    "box",
    "violet",
    "The part of the box in which this ant may probe around its site.",
    glides=True,
    chosen=True,
    minor=True,
)
PATH = Role(
    "Path to a site",
    "line",
    "solver",
    "This line joins a hunting site to the nest.",
    size=0.6,
    glides=True,
    minor=True,
    drawn="alone",
)
PAST_NEST = Role(
    "Past nest",
    "nest",
    "quiet",
    "A place where the nest was earlier.",
    size=1.1,
    drawn="on request",
)
NEST_MOVE = Role("Nest move", "arrow", "quiet", "The latest move of the nest.", minor=True)
NEST = Role(
    "Nest",
    "nest",
    "warm",
    "The ants create their hunting sites around the nest.",
    size=2.9,
    glides=True,
)
SITE = Role(
    "Hunting site",
    "site",
    "solver",
    "A point that an ant remembers and searches around. Unless patience is 0, it fades as more "
    "probes fail.",
    glides=True,
)
MISS = Role(
    "Failed probe",
    "cross",
    "poor",
    "The ant tried this point, and it was not better than the ant's site.",
    size=0.9,
    fleeting=True,
    drawn="on request",
)
CATCH = Role(
    "Prey caught",
    "ring",
    "good",
    "The ant keeps this point, either as a new site or because it is better than its site.",
    size=0.65,
    fleeting=True,
    drawn="on request",
)
TANDEM = Role(
    "Tandem run",
    "arrow",
    "cool",
    "An ant replaces its best site with a better site that another ant shows it.",
    size=1.3,
    fleeting=True,
    drawn="on request",
)
ANT = Role(
    "Ant",
    "ant",
    "ink",
    "An ant evaluates one point in each generation. This is called a probe.",
    size=0.9,
    glides=True,
)
ROLES = (
    REACHES,
    SITE_REACH,
    LOCAL_REACH,
    PATH,
    PAST_NEST,
    NEST_MOVE,
    NEST,
    SITE,
    TANDEM,
    ANT,
    MISS,
    CATCH,
)
