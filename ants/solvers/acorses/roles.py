"""These are the things that the picture of ACORSES shows, as its legend lists them."""

from ..scene import Role

PAST_REGION = Role(
    "Earlier region",
    "box",
    "quiet",
    "The search region of an earlier generation.",
    size=0.7,
    minor=True,
)
REGION = Role(
    "Search region",
    "box",
    "solver",
    "The ants are placed in this region. At first it is the whole box, and later it reaches "
    "β × the box's width to each side of the best point.",
    size=1.5,
    glides=True,
)
JUMP = Role(
    "Jump",
    "arrow",
    "solver",
    "An ant's jump. It changes each variable by at most α.",
    size=0.8,
    fleeting=True,
    minor=True,
    drawn="alone",
)
OLD = Role(
    "Old colony",
    "dot",
    "solver",
    "The random points where the ants were placed before they jumped.",
    size=1.2,
    glides=True,
    drawn="alone",
)
NEW = Role("New colony", "ant", "ink", "The ants after their jump.", glides=True, fleeting=True)
PROBE = Role(
    "Probe",
    "flag",
    "warm",
    "A test point: the best point, moved away from the origin. In the paper's rule its value "
    "decides the direction of all the jumps, which is often not the better direction.",
    glides=True,
    fleeting=True,
    drawn="on request",
)
