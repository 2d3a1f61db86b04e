"""The Learn page describes a user's own algorithms."""

import pytest
from dash import html

from ants.kit import load_plugin
from components.learn.page import layout
from components.lessons.catalogue import LESSONS
from tests.components.test_tabs import opened

PLUGIN = '''"""The file."""
from ants.kit import Solver, phase, solver

@solver
def {name}(f, bounds, rng):
    """A <b>function</b>.

    **More**."""
    f(rng.uniform(*bounds.T))

class Described(Solver):
    """A class."""
    @phase("Guess.")
    def guess(self):
        self.evaluate(self.uniform(5))

class Silent(Described):
    pass
'''


@pytest.fixture
def paragraphs(client, tmp_path):
    def of(name, function="mine"):
        (tmp_path / "mine.py").write_text(PLUGIN.format(name=function))
        load_plugin(tmp_path / "mine.py")
        with client.application.test_request_context():
            parts = layout(f"solver={name}")._traverse()
        return [part.children for part in parts if isinstance(part, html.P | html.H3)]

    return of


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("mine", ["A <b>function</b>.", "**More**."]),
        ("described", ["A class."]),
        ("silent", ["The file."]),
    ],
)
def test_an_algorithm_s_own_docstring_is_shown_as_text(paragraphs, name, texts):
    assert paragraphs(name)[: len(texts)] == texts


def test_a_plugin_named_anneal_takes_only_the_lesson_on_annealing_away(paragraphs, client):
    shown = paragraphs("anneal", function="anneal")
    assert shown[0] == "A <b>function</b>."
    assert [lesson.number for lesson in LESSONS if lesson.title not in shown] == [10]
    assert "a plugin has replaced" in str(opened(client, "watch", "lesson=10"))
    assert opened(client, "watch", "lesson=9")["plan"]["lesson"]["next"][1] == "/?lesson=11"
