"""Says when the algorithms of a race are not told the same things about their problem."""

from collections.abc import Sequence

from ..problems.space import TOURS
from ..solvers.setting import Setting
from .wording import listed


def who_sees_distances(settings: Sequence[Setting]) -> str:
    """Return a sentence if only some of these algorithms are given the distances between cities.

    Those are the algorithms that were made for tours.
    """
    sees = {setting.solver.title: setting.solver.searched_space == TOURS for setting in settings}
    informed = [title for title in sees if sees[title]]
    others = [title for title in sees if not sees[title]]
    if not (informed and others):
        return ""
    return (
        f"{listed(informed)} can see the distances between the cities. {listed(others)} can see "
        "only the length of each whole tour."
    )
