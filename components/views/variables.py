"""The view of many variables: each has a vertical axis, and a point is a line across the axes."""

from dataclasses import replace
from typing import get_args

from ants.solvers.scene import Glyph, Role, Shape, Stroke
from ants.watching.watched import JUST_TRIED

from .slice import Slice
from .view import BlankView


class Variables(BlankView):
    name = "variables"
    has_slices = True
    max_things = 200

    def draws(self, role: Role) -> bool:
        """Return whether a role helps. Each thing crosses the whole map, so few of them do."""
        if role.chosen or role.mark in get_args(Stroke):
            return False
        if role.mark in get_args(Shape):
            # Past regions, and a region for each ant or nest, would hide the one that is searched.
            return role.tone != "quiet" and not role.group
        return not role.minor

    def styled(self, roles: tuple[Role, ...]) -> tuple[Role, ...]:
        """Give the ants the solver's colour, because the bold line of the best point is black."""
        if not any(role.mark == "ant" for role in roles):
            return roles

        def restyled(role: Role) -> Role:
            if role.mark == "ant":
                return replace(role, tone="solver")
            is_like_an_ant = role.tone == "solver" and role.mark in get_args(Glyph)
            return replace(role, tone="quiet") if is_like_an_ant and role != JUST_TRIED else role

        return tuple(map(restyled, roles))

    def points_of_a_grid(self, size: int) -> int:
        return Slice(self.problem).points_of_a_grid(size)

    def thumbnail(self, side: int) -> bytes:
        return Slice(self.problem).thumbnail(side)
