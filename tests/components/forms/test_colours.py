"""The colours in one race are easy to tell apart.

They are measured in CIELAB, with Viénot's simulation of colour blindness. The product chooses them
in OKLab with Machado's, so the two are independent.
"""

from functools import cache
from itertools import combinations, product

import numpy as np
import pytest

from ants import SOLVERS
from ants.kit import Solver
from ants.solvers import ANT_SOLVERS, BASELINES
from ants.solvers.setting import Setting
from components.forms.palette import distinct
from components.forms.solver_labels import colours

TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
VISIONS = {
    "normal": (np.eye(3), 18),
    "protanopia": ([[0.1124, 0.8876, 0], [0.1124, 0.8876, 0], [0.004, -0.004, 1]], 8),
    "deuteranopia": ([[0.2928, 0.7072, 0], [0.2928, 0.7072, 0], [-0.0223, 0.0223, 1]], 8),
}
"""Each with the least difference that is asked of it. A difference of 2.3 can just be seen."""
WHITE_MIXED_IN = {"light": 0, "dark": 0.28}
OWN = [solver.colour for solver in (*ANT_SOLVERS, *BASELINES, Solver)]


def cielab(colour, vision, theme):
    screen = np.array(list(bytes.fromhex(colour[1:]))) / 255
    screen += WHITE_MIXED_IN[theme] * (1 - screen)
    linear = np.where(screen <= 0.04045, screen / 12.92, ((screen + 0.055) / 1.055) ** 2.4)
    shares = TO_XYZ @ (VISIONS[vision][0] @ linear).clip(0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(shares > 0.008856, np.cbrt(shares), 7.787 * shares + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@cache
def are_alike(one, other):
    return any(
        np.linalg.norm(cielab(one, vision, theme) - cielab(other, vision, theme)) < least
        for (vision, (_, least)), theme in product(VISIONS.items(), WHITE_MIXED_IN)
    )


def alike_pairs(race):
    return {pair for pair in combinations(race, 2) if are_alike(*pair)}


def test_the_measure_finds_two_browns_alike_and_a_blue_and_a_purple_too():
    assert are_alike("#d55e00", "#b5651d")
    assert are_alike("#0a7fc2", "#8a63d2")


@pytest.mark.parametrize("size", [2, 3, 4])
def test_any_solvers_can_be_told_apart_with_twins_and_plugins(size):
    races = {tuple(distinct(own)) for own in product(OWN, repeat=size)}
    assert not set().union(*map(alike_pairs, races))


def test_plugins_with_nearly_the_same_colour_or_a_named_one_can_be_told_apart():
    assert not alike_pairs(distinct(["#d55e00", "#b5651d", "#c60", "chocolate"]))


def test_a_solver_keeps_its_colour_where_it_can():
    assert [distinct([own]) for own in (*OWN, "teal")] == [[own] for own in (*OWN, "teal")]
    ants_and_a_plugin = [solver.colour for solver in (*ANT_SOLVERS, Solver)]
    assert distinct(ants_and_a_plugin) == ants_and_a_plugin
    api_pso_and_a_plugin = [SOLVERS["api"].colour, SOLVERS["pso"].colour, Solver.colour]
    assert distinct(api_pso_and_a_plugin) == api_pso_and_a_plugin


def test_a_twin_does_not_take_the_colour_of_a_later_solver():
    race = [Setting.read(name) for name in ("api", "api", "acorses")]
    first, twin, last = colours(race)
    assert [first, last] == [race[0].solver.colour, race[2].solver.colour]
    assert twin not in (first, last)
