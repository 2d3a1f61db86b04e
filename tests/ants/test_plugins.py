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
        ("x = 1", "no Solver subclass and no Problem"),
        ("from ants.kit import Solver\nclass Mine(Solver): pass", "no method marked with @phase"),
        ("import ants\nsphere = ants.benchmark('ackley')", "already named 'sphere'"),
    ],
)
def test_a_bad_plugin_is_explained_and_registers_nothing(tmp_path, source, cause):
    (tmp_path / "mine.py").write_text(source)
    with pytest.raises(ValueError, match=cause):
        load_plugin(tmp_path / "mine.py")
    assert (len(ants.SOLVERS), len(ants.BENCHMARKS)) == (13, 71)


def test_a_file_saved_by_notepad_loads(tmp_path):
    text = "import ants\r\nmine = ants.formula('x²', [(0, 1)])\r\n"
    (tmp_path / "mine.py").write_bytes(text.encode("utf-8-sig"))
    load_plugin(tmp_path / "mine.py")
    assert ants.benchmark("mine")([0.5]) == 0.25
