import sys

import pytest

import ants
from ants.kit import load_plugin


def test_the_example_works_here_and_in_workers(example):
    load_plugin(example)
    here, there = (
        ants.compare("volcano", "scouts:ants=10", runs=4, budget=2000, workers=n) for n in (1, 2)
    )
    assert here.runs() == there.runs()
    assert here.table()[0]["median"] == pytest.approx(-0.2, abs=0.02)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("x = 1\nx +", r"SyntaxError.*mine.py, line 2"),
        ("\n\nimport no_such_module", r"ModuleNotFoundError.*mine.py, line 3"),
        ("x = 1", "defines no algorithm and no Problem"),
        ("from ants.kit import Solver\nclass Mine(Solver): pass", "no method marked with @phase"),
        ("import sys\nsys.exit()", r"SystemExit.*mine.py, line 2"),
    ],
)
def test_a_bad_plugin_is_explained_and_registers_nothing(tmp_path, source, cause):
    (tmp_path / "mine.py").write_text(source)
    with pytest.raises(ValueError, match=cause):
        load_plugin(tmp_path / "mine.py")
    assert (len(ants.SOLVERS), len(ants.BENCHMARKS)) == (14, 79)


def test_a_file_saved_by_notepad_loads(tmp_path):
    text = "import ants\r\nmine = ants.formula('x²', [(0, 1)])\r\n"
    (tmp_path / "mine.py").write_bytes(text.encode("utf-8-sig"))
    load_plugin(tmp_path / "mine.py")
    assert ants.benchmark("mine")([0.5]) == 0.25


def function_named(name, body="f([1, 0])", first_line=""):
    return f"{first_line}\nfrom ants.kit import solver\n@solver\ndef {name}(f, bounds, rng): {body}"


def value_found_by(solver):
    return ants.Run(ants.benchmark("sphere"), solver).finish().fun


def test_an_edited_file_replaces_its_old_version(tmp_path):
    file = tmp_path / "mine.py"
    for name, body, value in [("a", "f([1, 0])", 1), ("a", "f([2, 0])", 4), ("b", "f([3, 0])", 9)]:
        file.write_text(function_named(name, body))
        load_plugin(file)
        assert value_found_by(name) == value
    assert "a" not in ants.SOLVERS


def test_an_edited_neighbour_is_imported_again(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "mine.py").write_text(function_named("a", "f([X, 0])", "from my_helper import X"))
    for x in (1, 2):
        (tmp_path / "my_helper.py").write_text(f"X = {x}")
        load_plugin(tmp_path / "mine.py")
        assert value_found_by("a") == x**2
    del sys.modules["my_helper"]


def test_two_files_cannot_share_a_name(tmp_path):
    for name in ("one.py", "two.py"):
        (tmp_path / name).write_text(function_named("a"))
    load_plugin(tmp_path / "one.py")
    with pytest.raises(ValueError, match=r"Something in one\.py is already named 'a'"):
        load_plugin(tmp_path / "two.py")


def test_a_name_that_is_built_in_gets_a_prefix(tmp_path):
    sphere = "import ants; sphere = ants.formula('7', [(0, 1)])"
    (tmp_path / "mine.py").write_text(function_named("pso", first_line=sphere))
    load_plugin(tmp_path / "mine.py")
    assert (value_found_by("my_pso"), ants.benchmark("my_sphere")([0.5])) == (1, 7)
    assert ants.SOLVERS["pso"].__module__.startswith("ants.solvers")


def test_a_plugin_keeps_a_name_that_was_built_in_later(tmp_path):
    (tmp_path / "mine.py").write_text(function_named("anneal"))
    load_plugin(tmp_path / "mine.py")
    assert value_found_by("anneal") == 1


def test_a_problem_keeps_a_name_that_a_later_benchmark_also_has(tmp_path):
    file = tmp_path / "mine.py"
    for name, constraints in [("keane", 0), ("other", 2)]:
        file.write_text(f"import ants\n{name} = ants.formula('x + y', [(0, 1)] * 2)")
        load_plugin(file)
        assert len(ants.benchmark("keane").constraints) == constraints
