"""How a solver describes itself to a viewer: layers of plain arrays, each with a role."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from numpy.typing import ArrayLike

Glyph = Literal["ant", "queen", "male", "egg", "nest", "site", "dot", "cross", "flag", "ring"]
Stroke = Literal["line", "dashes", "arrow"]
Shape = Literal["box", "dashed box", "shaded box", "circle"]
Tone = Literal["solver", "ink", "quiet", "good", "poor", "warm", "cool", "violet"]
Table = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Role:
    """One entry of the legend. It says what the things of a `Layer` mean, and how they look.

    Args:
        label: Its name in the legend.
        mark: Its shape, such as "ant", "dot", "line" or "box".
        tone: Its colour. "solver" is the colour of the algorithm.
        help: A sentence that the legend shows for it.
        size: Its size, as a multiple of the usual one.
        glides: If True, a thing moves smoothly from its place in one generation to the next.
        fleeting: If True, it belongs to one generation, and is hidden until a phase names it.
        chosen: If True, only the thing whose id is that of the user's chosen ant is drawn.
        minor: If True, the legend lists it after the main roles, in fainter type.
        group: What one colour stands for, such as "nest", if its layers have `groups`.
        drawn: When it is drawn outside Explain, unless the viewer switches it on or off. That is
            "always", "alone" to leave it out of races, or "on request", which makes it `minor`.

    Example:
        >>> SCOUT = Role("Scout", "ant", help="It tries a point near the nest.", glides=True)
    """

    label: str
    mark: Glyph | Stroke | Shape | Literal["star", "target", "trail"]
    tone: Tone = "solver"
    help: str = ""
    _: KW_ONLY
    size: float = 1
    glides: bool = False
    fleeting: bool = False
    chosen: bool = False
    minor: bool = False
    group: str = ""
    drawn: Literal["always", "alone", "on request"] = "always"

    def __post_init__(self) -> None:
        if self.drawn == "on request":
            object.__setattr__(self, "minor", True)


@dataclass(frozen=True, kw_only=True)
class RoleForSomeDims(Role):
    """A role that a solver draws only with some numbers of variables. Other legends omit it."""

    dims: range


@dataclass(frozen=True)
class Layer:
    """The things of one role, as `Solver.scene` yields them.

    Each array has a row for each thing, or one row that serves for all of them.

    Args:
        role: What the things are.
        at: The points, the starts of lines, the low corners of boxes, or the centres of circles.
        to: The ends of lines, or the high corners of boxes.
        radius: The radii of circles.
        values: The values at the points, as `evaluate` returned them.
        ids: Whole numbers that identify each thing between generations. The default is its row.
        groups: Whole numbers that colour the things by group, in place of the role's tone.
        strength: Numbers from 0, which is faint, to 1, which is solid.
        scale: Factors for the size of each thing.
        labels: A short text beside each thing.

    Example:
        >>> paths = Layer(Role("Path", "line"), at=[0, 0], to=[[1, 2], [3, 1]])
    """

    role: Role
    at: ArrayLike | None
    to: ArrayLike | None = None
    _: KW_ONLY
    radius: ArrayLike | None = None
    values: ArrayLike | None = None
    ids: ArrayLike | None = None
    groups: ArrayLike | None = None
    strength: ArrayLike | None = None
    scale: ArrayLike | None = None
    labels: Sequence[str] | None = None


class Sentence(str):
    """A sentence for Explain, with the layers that it names. `Solver.say` makes one."""

    named: tuple[Layer, ...] = ()
    idle: bool = False
    table: Table = ()
    """The figures behind it, which are shown over the curve. The first row is the heading."""
