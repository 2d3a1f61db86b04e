"""A user's mistake gets its message. A bug of ours is logged, and is not blamed on the user."""

import pytest

from ants.solvers.setting import Setting
from components.site import create_app
from tools.harness import ROOT


@pytest.fixture(scope="module")
def ask():
    client = create_app().server.test_client()
    return {
        "form": lambda query: client.post("/api/watch/settings", json={"query": query}),
        "data": lambda query: client.get(f"/api/chunks?{query}"),
    }


@pytest.mark.parametrize(("route", "status"), [("form", 200), ("data", 400)])
def test_a_users_mistake_is_explained_and_not_logged(ask, route, status, caplog):
    reply = ask[route]("solver=nothing")
    assert reply.status_code == status
    assert "Unknown solver" in reply.text
    assert not caplog.records


@pytest.mark.parametrize("route", ["form", "data"])
def test_a_value_error_in_our_own_code_is_logged_as_a_bug(ask, route, monkeypatch, caplog):
    monkeypatch.setattr(Setting, "named", lambda name: int(name))
    assert ask[route]("solver=api").status_code == 500
    assert "invalid literal for int()" in caplog.text


def test_the_source_refuses_input_only_with_an_input_error():
    files = [file for folder in ("ants", "components") for file in (ROOT / folder).rglob("*.py")]
    assert len(files) > 100
    assert not [file for file in files if "raise ValueError" in file.read_text("utf-8")]
