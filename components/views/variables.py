"""The view of many variables: each has a vertical axis, and a point is a line across the axes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from ants.errors import InputError
from ants.solvers.scene import Glyph, Role, Shape, Stroke
from ants.watched import JUST_TRIED

from ..landscape.grids import GridRequest
from .slice import Slice
from .stored_grids import Grids, Path, StoredGrid
from .view import View


class Variables(View):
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

    def packed_grid(self, request: GridRequest) -> bytes:
        raise InputError("A landscape shows two variables at most. Name them as in axes=1,2.")

    def whole_grids(self, size: int) -> Iterator[StoredGrid]:
        return iter(())

    def grids_along(self, path: Path, grids: Grids, scale: str) -> Iterator[StoredGrid]:
        return iter(())

    def points_of_a_grid(self, size: int) -> int:
        return Slice(self.problem).points_of_a_grid(size)

    def thumbnail(self, side: int) -> bytes:
        return Slice(self.problem).thumbnail(side)
