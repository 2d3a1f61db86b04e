"""With more than two variables, every solver's sentences and layers are true of its state."""

import re
from collections import Counter

import numpy as np
import pytest

import ants
from ants.common.formatting import rounded
from ants.watching.watched import WatchedRun, roles_of

SETTINGS = [
    *ants.SOLVERS,
    "api:encoding=binary",
    "api:nest_period=4,patience=1",
    "acorses:direction=toward",
    "gaco:reading=per_variable,ants=3,stage=2",
    "lifecycle:reading=adaptive",
    "hill:restart=2",
    "abc:limit=1",
]
STROKES = ("line", "dashes", "arrow")
WORDS_OF_A_MAP = r"\b(north|south|east|west|left side|to the (left|right)|area|square|circle|x|y)\b"
NEVER_EVALUATED = {"Mean", "Landmark", "Nest boundary"}


def bowl(dim, *, constrained=False):
    """Return a problem whose ranges differ, and whose optimum is not at the centre."""
    box = [(-(10.0 ** (axis % 3)), 2 * 10.0 ** (axis % 3)) for axis in range(dim)]
    limits = [{"type": "ineq", "fun": lambda x: x[..., 0] + x[..., 1] - 15}] if constrained else []
    return ants.Problem(lambda x: (x**2).sum(axis=-1), box, constraints=limits)


def watch(setting, problem, check, only="", generations=6):
    """Call `check(solver, frame)` after each phase, or only after one, and return the results."""
    with np.errstate(all="ignore"):
        run = WatchedRun(problem, setting, 10**6, 1)
        results = [] if only else [check(run.solver, run.opening())]
        coming = iter([step.name for step in run.solver.phases] * generations)

        def take(frame):
            if only in ("", next(coming)):
                results.append(check(run.solver, frame))

        for _ in range(generations):
            run.next_frames(take, each_phase=True)
    return results


def drawn(layers, label):
    return next(layer for layer in layers if layer.role.label == label)


@pytest.mark.parametrize("constrained", [False, True])
@pytest.mark.parametrize("dim", [3, 100])
@pytest.mark.parametrize("setting", SETTINGS)
def test_a_sentence_is_short_and_needs_no_map(setting, dim, constrained):
    def check(solver, frame):
        assert len(frame.sentence.replace(" (constraint violation)", "")) <= 150
        assert not re.search(WORDS_OF_A_MAP, frame.sentence)
        assert {layer.role for layer in (*frame.layers, *frame.named)} <= {*roles_of(type(solver))}
        assert not frame.named or any(layer.role.mark not in STROKES for layer in frame.named)
        low, high = frame.focus
        assert low.shape == (dim,)
        assert (low <= high).all()

    watch(setting, bowl(dim, constrained=constrained), check)


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_evaluated_points_carry_their_true_values(setting):
    problem, with_values = bowl(10), {}

    def check(_, frame):
        for layer in frame.layers:
            if layer.to is not None or not np.size(layer.at):
                continue
            label = layer.role.label
            with_values[label] = with_values.get(label) or layer.values is not None
            if layer.values is not None:
                true = problem(np.reshape(layer.at, (-1, 10)))
                assert np.ravel(layer.values) == pytest.approx(true), label

    watch(setting, problem, check)
    without = {label for label, has_values in with_values.items() if not has_values}
    unknown = {"Past nest"} if "nest_period" in setting else {"Nest"}
    assert without <= NEVER_EVALUATED | ({"Vote"} if "per_variable" in setting else unknown)


@pytest.mark.parametrize("setting", ["icac", "gaco", "gaco:reading=per_variable", "acor", "cmaes"])
def test_more_variables_do_not_give_a_scene_more_things(setting):
    def things(solver, frame):
        return sum(np.size(layer.at) for layer in frame.layers) // solver.dim

    few, many = (max(watch(setting, bowl(dim), things, generations=2)) for dim in (10, 100))
    assert many <= few + 10  # The population of CMA-ES grows from 10 to 17.


@pytest.mark.parametrize(("dim", "count"), [(3, "8"), (10, "1,024"), (100, "2¹⁰⁰")])
def test_gaco_counts_its_quadrants_and_marks_the_one_with_the_vote(dim, count):
    def check(gaco, frame):
        vote, box = gaco.votes[-1], drawn(frame.named, "Quadrant")
        level = rounded([it.quadrant for it in gaco.votes].count(vote.quadrant) / dim)
        told = f"one of the {count} quadrants. The pheromone τ there rises to {level}."
        assert frame.sentence.endswith(told)
        assert ((box.at <= vote.point) & (vote.point <= box.to)).all()
        assert (box.to - box.at)[0] == pytest.approx(gaco.sides / 2)

    watch("gaco", bowl(dim), check, "deposit")


def test_gaco_gives_the_winner_s_votes_and_a_width_that_holds_for_every_variable():
    def check(gaco, frame):
        (_, most), *others = Counter(vote.quadrant for vote in gaco.votes).most_common()
        if frame.idle:
            return None
        assert f"{most} of 3 votes" in frame.sentence
        tied = any(count == most for _, count in others)
        assert ("wins a tie" in frame.sentence) == tied
        if not tied:
            said = float(re.search(r"to (\S+)% of the box's width", frame.sentence)[1])
            low, high = gaco.region
            assert 100 * (high - low) / gaco.width == pytest.approx(said, rel=0.01)
        return tied

    assert {*watch("gaco:stage=3,ants=5", bowl(3), check, "shrink", 30)} == {None, False, True}


def test_per_variable_gaco_shows_the_coordinates_that_it_tried_in_every_variable():
    def check(gaco, frame):
        assert "each ant's 30 coordinates, one variable at a time" in frame.sentence
        layer = drawn(frame.layers, "Ant")
        batches = [points for points, _ in gaco.evaluate.log]
        tried = [points[:, variable] for variable, points in enumerate(batches)]
        assert np.array_equal(layer.at, np.transpose(tried))
        assert layer.values is None

    watch("gaco:reading=per_variable,ants=4", bowl(30), check, "scatter")


def test_per_variable_gaco_counts_the_variables_that_keep_their_upper_bound():
    def check(gaco, frame):
        upper = (gaco.region[1] == gaco.past_regions[-1][1]).sum()
        told = f"upper half in {upper} variables and the lower half in {30 - upper}."
        assert frame.sentence.endswith(told)

    watch("gaco:reading=per_variable,ants=4,stage=1", bowl(30), check, "shrink")


@pytest.mark.parametrize(("slope", "way"), [(1, "decrease"), (-1, "increase")])
def test_the_ants_of_acorses_change_every_variable_as_announced(slope, way):
    problem = ants.Problem(lambda x: slope * x.sum(axis=-1), [(1, 100)] * 10)
    told = watch("acorses", problem, lambda _, frame: frame.sentence, "probe")
    jumps = watch("acorses", problem, lambda colony, _: colony.new - colony.old, "jump")
    assert all(f"every ant will {way} each variable" in sentence for sentence in told)
    assert (slope * np.array(jumps) < 0).all()


@pytest.mark.parametrize("beta", [0.5, 0.001])
def test_acorses_gives_the_width_of_a_region_that_has_almost_no_volume(beta):
    def check(colony, frame):
        said = float(re.search(r"covers (\S+)% of a variable's range on av", frame.sentence)[1])
        box = drawn(frame.layers, "Search region")
        share = ((box.to - box.at) / colony.width).mean()
        assert said == pytest.approx(100 * share, rel=0.01)

    watch(f"acorses:region={beta},region_decay=0.5", bowl(100), check, "shrink")


def test_the_box_of_cma_es_reaches_two_standard_deviations_in_each_variable():
    def check(cmaes, frame):
        if cmaes.generation < 40:
            return None
        points = cmaes.low + cmaes.width * np.array([cmaes.cma.ask() for _ in range(2000)])
        return drawn(frame.layers, "Spread"), points

    box, points = watch("cmaes", bowl(5), check, "adapt", 40)[-1]
    assert (box.to - box.at) / 4 == pytest.approx(points.std(axis=0), rel=0.1)
    assert (abs((box.to + box.at) / 2 - points.mean(axis=0)) < 0.1 * points.std(axis=0)).all()


def test_icac_draws_each_ant_s_most_frequent_pick():
    def check(icac, frame):
        arrows = drawn(frame.layers, "Attraction")
        assert np.array_equal(arrows.at, icac.ants)
        for picks, end in zip(icac.attractors.tolist(), arrows.to, strict=True):
            (picked,) = np.flatnonzero((icac.ants == end).all(axis=1))
            assert picks.count(picked) == max(Counter(picks).values())

    watch("icac", bowl(30), check, "attract")


@pytest.mark.parametrize(
    ("setting", "phase", "before", "after"),
    [("icac", "cross", "Ant", "Blended point"), ("abc", "work", "Food source", "Employed bee")],
)
def test_a_step_in_one_variable_names_that_variable(setting, phase, before, after):
    def check(_, frame):
        if frame.idle:
            return False
        start, end = drawn(frame.named, before), drawn(frame.named, after)
        said = int(re.search(r"variable (\d+)", f"{frame.sentence} {end.labels}")[1])
        assert set((start.at != end.at).nonzero()[-1]) == {said - 1}
        return True

    assert any(watch(setting, bowl(30), check, phase))


def test_the_ga_shows_a_child_that_has_the_start_of_one_parent_and_the_end_of_the_other():
    def check(ga, frame):
        (one, other), child = drawn(frame.named, "Parent").at, drawn(frame.named, "Individual").at
        assert any(np.array_equal(child, [*one[:cut], *other[cut:]]) for cut in range(1, 30))
        assert (child != one).any()
        assert (ga.children == child).all(axis=1).any()

    watch("ga", bowl(30), check, "cross")


def test_de_shows_a_mutant_and_the_member_that_it_was_made_from():
    def check(de, frame):
        member, mutant = drawn(frame.named, "Member").at
        assert (de.members == member).all(axis=1).any()
        differences = 0.5 * (de.members[:, None] - de.members)
        assert np.isclose(differences, mutant - member).all(axis=2).any()

    watch("de", bowl(10), check, "mutate")


def test_annealing_shows_the_two_ends_of_its_uphill_move():
    problem = bowl(30)

    def check(_, frame):
        if said := re.search(r"largest accepted ΔE, (\S+),", frame.sentence):
            before, after = problem(np.concatenate(drawn(frame.named, "Walker").at))
            assert rounded(after - before) == said[1]
        return said

    assert any(watch("anneal", problem, check, "walk"))


def test_api_s_first_nest_is_chosen_in_two_variables_and_random_in_the_others():
    problem = bowl(4)
    one, other = (ants.Run(problem, "api:nest_x=0,nest_y=1", seed=n).solver.nest for n in (1, 2))
    assert one[:2].tolist() == other[:2].tolist() == [-1, 20]
    assert (one[2:] != other[2:]).all()


def test_the_camera_follows_the_workers_of_an_adaptive_nest_and_not_its_whole_ball():
    def check(colony, frame):
        best = colony.nests.queen_values.argmin()
        workers = colony.workers.points[colony.workers.nest == best]
        low, high = frame.focus
        assert ((low <= workers) & (workers <= high)).all(axis=1).mean() >= 0.5
        assert (high - low).max() < 2 * colony.nests.reach[best]

    watch("lifecycle:reading=adaptive", ants.benchmark("sphere", 100), check, "forage")
