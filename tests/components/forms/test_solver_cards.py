"""An algorithm's card says who chose each default, and which controls have no effect."""

from itertools import permutations

import pytest

from ants import benchmark
from ants.kit import load_plugin
from ants.solvers.setting import Setting
from components.forms.experiment import Experiment
from components.forms.link import Link
from components.forms.solver_controls import solver_cards
from components.forms.solvers import read_settings
from components.site import create_app


def texts(part, look):
    """Return the text of every part of a card that has this class."""
    if isinstance(part, list | tuple):
        return [text for child in part for text in texts(child, look)]
    if getattr(part, "className", None) == look:
        return [part.children]
    return texts(part.children, look) if getattr(part, "children", None) else []


def card(setting):
    with create_app().server.app_context():
        return solver_cards(
            Link(""),
            [Setting.read(setting)],
            4,
            Experiment({}),
            unfold=True,
            problems=[benchmark("sphere")],
        )


def test_a_hint_says_who_chose_the_default():
    hints = texts(card("lifecycle:nests=3"), "hint")
    assert "The default, 5, is from the paper." in hints[0]
    assert "The default, 0.5, is our choice." in hints[1]


def test_a_plugin_s_default_is_neither_ours_nor_a_paper_s(example):
    load_plugin(example)
    assert "The default is 15." in texts(card("scouts"), "hint")[0]


def test_only_a_control_without_effect_says_so():
    assert texts(card("icac"), "no-effect") == []
    notes = texts(card("icac:use_crossover=off"), "no-effect")
    assert notes == ["This has no effect, because crossover is off."]


@pytest.mark.parametrize(
    "order", list(permutations(["reading=literal", "reach_decay=0.5", "nests=3"]))
)
def test_a_link_refuses_what_python_refuses_in_any_order(order):
    text = f"lifecycle:{','.join(order)}"
    with pytest.raises(ValueError, match="reach_decay is for") as refusal:
        Setting.read(text)
    link = Link([("solver", text)])
    assert read_settings(link, [], 1, []) == [Setting.read("lifecycle:nests=3")]
    assert link.errors == {"solver.0.reach_decay": str(refusal.value)}
