"""Says when the algorithms of a race are not told the same things about their problem."""

from collections.abc import Sequence

from ..problems.space import SpaceKind
from ..solvers.setting import Setting
from .wording import listed


def who_sees_more(settings: Sequence[Setting], kind: SpaceKind) -> str:
    """Return a sentence if only some of these algorithms are told more than each solution's value.

    Those are the algorithms that were made for this kind of space.
    """
    sees = {setting.solver.title: setting.solver.searched_space == kind for setting in settings}
    informed = [title for title in sees if sees[title]]
    others = [title for title in sees if not sees[title]]
    if not (informed and others):
        return ""
    return (
        f"{listed(informed)} can see {kind.insight}. {listed(others)} can see only the "
        f"{kind.quantity} of each whole {kind.noun}."
    )
