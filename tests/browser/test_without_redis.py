"""The Compare page, when its requests reach server processes that share no cache."""

import pytest
from playwright.sync_api import expect

STUDY = "compare?function=sphere&solver=gaco&solver=pso&runs=5&budget=100&seed=7"
EXPORT = "**/compare/export.csv?*"


@pytest.mark.slow
def test_progress_never_goes_back_and_the_export_waits_for_every_run(visit, server):
    counts, shown = iter([6, 2, 7]), []

    def poll(route):
        shown.append(page.locator("#tally").text_content())
        if done := next(counts, None):
            route.fulfill(json={"done": done, "total": 10, "fault": "", "props": None})
        else:
            route.fallback()

    page = visit("assets/icon.svg")
    page.route("**/compare/run?*", poll)
    page.route(EXPORT, lambda route: route.fulfill(status=202, body=""))
    page.goto(server.url + STUDY)
    expect(page.locator("#tally")).to_have_text("10 runs done")
    assert shown[1:4] == ["6 of 10 runs", "6 of 10 runs", "7 of 10 runs"]

    page.click("[data-open=export]")
    with page.expect_download() as download:
        page.click("[data-export=csv]")
        expect(page.locator("#export-note")).to_contain_text("is repeating some runs")
        with page.expect_response(lambda reply: reply.status == 202):
            pass  # The page asks again, and the file is still not ready.
        page.unroute(EXPORT)
    assert len(download.value.path().read_bytes().splitlines()) == 1 + 10
