"""A chunk's pack holds the layers as the solver gave them, in the forms that a plugin may use."""

import numpy as np
import pytest

import ants
from ants.kit import Layer, Role, Solver, phase
from ants.problems.coupling import TEST_POINTS
from ants.solvers.setting import Setting
from ants.watching.chunks import ChunkedRun
from components.player.packs import ChunkWriter
from components.views import view_of
from tests.chunks import read_packs

DOT, PATH, BOX = Role("Dot", "dot"), Role("Path", "line"), Role("Box", "box")
MAX_THINGS = 2000
SPHERE = ants.benchmark("sphere")


def packed(scene, problem=SPHERE, points=3):
    class Drawn(Solver):
        roles = (DOT, PATH, BOX)

        @phase("Try some points.")
        def guess(self):
            self.evaluate(self.uniform(points))

        def scene(self):
            return scene

    writer = ChunkWriter(view_of(problem), Drawn, phases=False)
    chunk = ChunkedRun(problem, Setting.of(Drawn), 2 * points, 1).next_chunk(None, writer)
    (pack,) = read_packs(writer.packed(chunk.history))
    return pack


def last_layers(scene, problem=SPHERE):
    """Return the solver's own layers in the last frame, as lists."""
    *layers, _star = packed(scene, problem)["frames"][-1][0]["layers"]
    return [{name: np.asarray(it).tolist() for name, it in layer.items()} for layer in layers]


def test_a_single_row_serves_for_all_things_and_an_empty_layer_is_left_out():
    scene = [
        Layer(PATH, [0, 1], [[2, 3], [4, 5]], strength=0.5),
        Layer(PATH, [0, 1], np.empty((0, 2)), strength=1),
        Layer(DOT, [], values=[7]),
        Layer(DOT, [[6, 7]], values=[8], labels=["a"]),
    ]
    assert last_layers(scene) == [
        {"role": 1, "labels": None, "at": [[0, 1]] * 2, "to": [[2, 3], [4, 5]]}
        | {"strength": [0.5, 0.5]},
        {"role": 0, "labels": ["a"], "at": [[6, 7]], "values": [8]},
    ]


def test_a_huge_layer_is_cut_but_every_tried_point_is_sent():
    places = np.arange(2.0 * (MAX_THINGS + 5)).reshape(-1, 2)
    pack = packed([Layer(DOT, places, ids=places[:, 0])], points=MAX_THINGS + 7)
    dots = pack["frames"][-1][0]["layers"][0]
    assert dots["at"].tolist() == places[:MAX_THINGS].tolist()
    assert dots["ids"].tolist() == places[:MAX_THINGS, 0].tolist()
    assert [len(layer["at"]) for layer in pack["tried"]] == [MAX_THINGS + 7]


@pytest.mark.parametrize(
    ("layer", "message"),
    [
        (Layer(DOT, [[0, 0]] * 3, values=[1, 2]), "“Dot” has 3 things but 2 values"),
        (Layer(PATH, [[0, 0]] * 2, [[1, 1]] * 3), "“Path” has 3 things but 2 at"),
        (Layer(DOT, [[0, 0]] * 2, ids=[]), "“Dot” has 2 things but 0 ids"),
        (Layer(DOT, [0, 0, 0]), "“Dot” has 2 things but 1.5 at"),
        (Layer(Role("Stray", "dot"), [0, 0]), "must list “Stray” in its roles"),
    ],
)
def test_a_layer_whose_columns_disagree_is_named(layer, message):
    with pytest.raises(ValueError, match=message):
        packed([layer])


def test_in_one_dimension_points_sit_on_the_curve_and_values_have_the_users_sign():
    problem = ants.formula("x^2", [(-3, 3)], maximize=True)
    dots, box = last_layers([Layer(DOT, [2, 5], values=[-4, -9]), Layer(BOX, [-1], [1])], problem)
    assert (dots["at"], dots["values"]) == ([[2, 4], [5, 9]], [4, 9])
    assert (box["at"], box["to"]) == ([[-1, -np.inf]], [[1, np.inf]])


def test_a_symbol_stands_on_whole_numbers_and_takes_the_ends_of_its_lines_with_it():
    problem = ants.Problem(sum, [(0, 9)] * 2, vectorized=False, integrality=[True, False])
    nest, site, elsewhere = [1.4, 1.4], [4.6, 4.6], [7.3, 7.3]
    scene = [Layer(DOT, [nest, site]), Layer(PATH, nest, [site, elsewhere]), Layer(BOX, nest, site)]
    dots, paths, box = last_layers(scene, problem)
    assert dots["at"] == [[1, 1.4], [5, 4.6]]
    assert (paths["at"], paths["to"]) == ([[1, 1.4]] * 2, [[5, 4.6], elsewhere])
    assert (box["at"], box["to"]) == ([nest], [site])


def test_the_constraints_are_evaluated_once_for_all_the_frames_of_a_chunk():
    calls = []

    def counted(x):
        calls.append(x)
        return x[0]

    problem = ants.Problem(sum, [(-1, 1)] * 2, vectorized=False).with_constraints(
        {"type": "ineq", "fun": counted}
    )
    setting = Setting.read("api")
    writer = ChunkWriter(view_of(problem), setting.solver, phases=True)
    run = ChunkedRun(problem, setting, 200, 1)
    calls.clear()
    run.next_chunk(None)
    without_frames = len(calls)
    calls.clear()
    history = run.next_chunk(None, writer).history
    assert len(calls) == without_frames
    calls.clear()
    writer.packed(history)
    del calls[: 3 * TEST_POINTS]  # These show that the constraint does not read from the function.
    assert len(calls) == len({tuple(point) for point in calls}) == 200 + 1, "and the first nest"
