"""A student edits a plugin while its run is on the screen."""

import pytest
from playwright.sync_api import expect

from ants.kit import load_plugin
from tools.harness import Server

from .pages import best, best_after, curve_reads

SOURCE = """\
from ants.kit import solver

@solver
def mine(f, bounds, rng):
    for count in range({count}):
        f({scale} * rng.uniform(*bounds.T))
        assert count < {limit}
"""


@pytest.mark.slow
def test_saving_a_plugin_updates_the_page_at_the_same_moment(visit, tmp_path):
    file = tmp_path / "mine.py"

    def save(count=900, scale=1, limit=900):
        file.write_text(SOURCE.format(count=count, scale=scale, limit=limit))

    def expected():
        load_plugin(file)
        return best_after("sphere", "mine", 200)

    save()
    with Server("--plugin", str(file)) as server:
        page = visit("?function=sphere&solver=mine&seeds=0&evaluations=200", at=server)
        first = expected()
        assert best(page) == first
        expect(page.locator("#legend")).to_contain_text("Latest point")
        expect(page.locator("#legend")).not_to_contain_text("Ant")

        save(count=150, scale=0.1)
        expect(page.locator("#remarks")).to_have_text("mine stopped after 150 evaluations.")
        assert best(page) == expected() != first
        curve_reads(page, "Before the change")

        shown = best(page)
        save(count="1 +")
        expect(page.locator("#plugin-error")).to_contain_text("mine.py, line 5")
        assert best(page) == shown

        save(limit=500)
        expect(page.locator("#remarks .message")).to_contain_text(
            "AssertionError (mine.py, line 7)"
        )
        expect(page.locator("#plugin-error")).to_be_hidden()

        moment = page.url
        save(limit=40)
        expect(page.locator("#remarks .message")).to_contain_text("fails after 41 evaluations")
        save()
        expect(page.locator("#remarks .message")).to_have_count(0)
        expect(page).to_have_url(moment)

        save(scale=0)
        expect(page.locator("#remarks")).to_contain_text("mine evaluates the same point again")
        page.goto("about:blank")


@pytest.mark.slow
def test_the_last_version_fades_when_a_new_one_crashes(visit, tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(SOURCE.format(count=900, scale=1, limit=900))
    with Server("--plugin", str(file)) as server:
        page = visit("?solver=mine&solver=api&seeds=0&evaluations=200", at=server, failing=True)
        file.write_text(SOURCE.format(count=900, scale="__import__('os')._exit(1)", limit=900))
        expect(page.locator("#fault")).to_contain_text("A worker died")
        for part in ("#panels", ".curve", ".scoreboard"):
            expect(page.locator(part)).to_have_css("opacity", "0.3")
        page.goto("about:blank")
