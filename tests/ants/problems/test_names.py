import pickle
from dataclasses import replace

import pytest

import ants
from ants import cli
from ants.kit import Solver, phase

GEAR = {"teeth": (12, 60), "width": (1, 8)}


def total(points):
    return points.sum(axis=1)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("f(Ts, R) = Ts*R", "Ts R"),
        ("f(T_{s}, x₂) = T_{s}*x₂", "T_s x_2"),
        ("f(y, x) = x - y", "y x x3"),
        ("f(x, y) = x - y", "x y z x4"),
        ("x + y + z", "x y z"),
        ("y = x^2; y + 1", "x x2"),
        ("x1 + x2", "x1 x2"),
        ("x0 + x1", "x0 x1 x2"),
        ("x[0] + x[2]", "x[0] x[1] x[2]"),
        ("x[1] * x[2]", "x[1] x[2]"),
        ("x(1) + x(2)", "x(1) x(2)"),
        ("sum(x^2)", "x1 x2"),
        (r"\sum_{i=0}^{n-1} x_i^2", "x0 x1 x2"),
        ("lambda v: np.sum(v**2)", "v1 v2 v3"),
        ("def f(v):\n  R, L = v\n  return R*L", "R L"),
        ("def f(p):\n  y, x = p\n  return x - y", "y x"),
        ("def f(x):\n  x0, x1 = x\n  return x0*x1", "x0 x1"),
        ("def f(x):\n  x2, x1 = x\n  return x2 - x1", "x2 x1"),
        ("def f(x):\n  a, b = x\n  a = 2*a\n  return a*b", "a b"),
        ("def f(x):\n  h = x[1]\n  r = x[0]\n  return r*h + x[2]", "r h x[2]"),
        ("def f(x):\n  unused = x[7]\n  return x[0] + x[1]", "x[0] x[1]"),
        ("a = x1; x1 = x2; a + x1", "a x2"),
    ],
)
def test_a_formula_names_its_variables(text, names):
    names = tuple(names.split())
    assert ants.formula(text, [(0, 1)] * len(names)).solution_space.names == names


def test_a_variable_that_a_heading_leaves_out_does_not_get_the_name_of_another():
    problem = ants.formula("f(x2, x_3) = x2 - x_3", [(0, 1)] * 3)
    assert problem.solution_space.names == ("x2", "x_3", "variable 3")


def test_the_keys_of_the_bounds_rename_a_formulas_variables_unless_they_would_mislead():
    def names(*keys):
        bounds = dict.fromkeys(keys, (0, 1))
        problem = ants.formula("f(R, h) = R - h", bounds)
        assert (
            ants.formula(problem.name, [(0, 2)] * 2).within(bounds).solution_space.names
            == problem.solution_space.names
        )
        return problem.solution_space.names

    assert names("radius", "height") == ("radius", "height")
    assert names("r", "height") == ("r", "height")
    assert names("h", "r") == names("radius", "r") == ("R", "h")


def test_a_benchmark_takes_names_from_its_bounds():
    assert ants.benchmark("sphere", bounds=GEAR).solution_space.names == ("teeth", "width")
    assert ants.benchmark("g24", bounds={"y": (0, 1), "x": (0, 1)}).solution_space.names == (
        "x",
        "y",
    )


@pytest.mark.parametrize(
    ("bounds", "names"),
    [
        ({0: (0, 1), ("a", 1): (2, 3)}, ("0", "('a', 1)")),
        ({1: (0, 1), "1": (2, 3)}, ("x", "y")),
        ({"": (0, 1), "a": (2, 3)}, ("x", "y")),
        ({"lb": [0, 2], "ub": [1, 3]}, ("x", "y")),
    ],
)
def test_unusual_keys_still_give_the_box(bounds, names):
    problem = ants.Problem(total, bounds)
    assert (problem.solution_space.names, problem.bounds.tolist()) == (names, [[0, 1], [2, 3]])


def test_names_survive_every_copy():
    problem = ants.Problem(total, GEAR)
    copies = [
        replace(problem, maximize=True),
        problem.within([(0, 1), (0, 1)]),
        problem.with_constraints({"type": "ineq", "fun": sum}),
        problem.with_integrality(True),
        pickle.loads(pickle.dumps(problem)),
    ]
    assert {copy.solution_space.names for copy in copies} == {("teeth", "width")}
    assert replace(problem, bounds=[(0, 1)] * 3).solution_space.names == ("x1", "x2", "x3")


def test_a_free_part_keeps_the_names_of_the_whole_problem():
    assert ants.Problem(total, [(0, 1), (2, 2), (0, 1)]).free_part().solution_space.names == (
        "x1",
        "x3",
    )
    assert ants.Problem(total, GEAR | {"teeth": (20, 20)}).free_part().solution_space.names == (
        "width",
    )


def test_names_survive_a_starting_point():
    seen = []

    class Curious(Solver):
        @phase("Look at the names.")
        def look(self):
            seen.append(self.evaluate.problem.solution_space.names)
            self.evaluate(self.uniform(1))

    ants.minimize(sum, GEAR, Curious, 2, x0=[20, 2])
    ants.minimize(sum, {"all": (0, 1)}, Curious, 2, x0=[0, 0, 0])
    assert seen == [("teeth", "width"), ("x1", "x2", "x3")]


def test_the_command_prints_the_names(capsys):
    formula = ["--formula", "f(r, H) = r - H", "--box", "1..2"]
    assert cli.main(["run", *formula, "--solver", "pso", "--seed", "1", "--budget", "2000"]) == 0
    assert "Best point  r = 1, H = 2\n" in capsys.readouterr().out
