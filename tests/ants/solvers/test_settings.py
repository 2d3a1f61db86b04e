import subprocess
import sys

import pytest

import ants
from ants.common.parsing import read_number
from ants.solvers.setting import Setting


@pytest.mark.parametrize(
    ("text", "number"),
    [
        (" 0,5 ", 0.5),
        ("1E3", 1000),
        ("−2", -2),
        ("10 000", 10_000),
        ("1,000,000", 1e6),
        ("5%", 0.05),
    ],
)
def test_numbers_as_people_type_them(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize(
    ("text", "cause"), [("1,234", "could mean"), ("nan", "not a"), ("1e999", "not a")]
)
def test_doubtful_numbers_are_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_number(text)


def test_a_solver_can_be_typed_in_many_ways_and_is_written_in_one():
    typed = " GACO : Shrink = 0,123456 , ANTS=1e1, stage=5"
    assert str(Setting.read(typed)) == "gaco:ants=10,shrink=0.123456"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"solver": "gacko"}, "Did you mean gaco"),
        ({"solver": "api:ant=3"}, "Did you mean ants"),
        ({"solver": "api:ants=0"}, "from 1 to 500"),
        ({"solver": "api:ants=2.5"}, "not a whole number"),
        ({"solver": "api:ants=2,ants=3"}, "twice"),
        ({"budget": 0}, "budget must be"),
        ({"seed": 2**32}, "4,294,967,295"),
        ({"bounds": [(1, 0)]}, "low < high"),
        ({"bounds": [0, 1]}, "pair for each"),
        ({"vectorized": True}, "one value for each point"),
    ],
)
def test_bad_settings_name_the_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        ants.minimize(lambda x: 0.0, **{"bounds": [(0, 1)]} | arguments)


def test_the_library_loads_nothing_heavy():
    heavy = {"dash", "plotly", "flask", "scipy", "lark", "cmaes", "cocoex", "loky", "rich"}
    code = "import sys, ants; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not heavy & set(loaded)
