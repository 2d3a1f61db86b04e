import io
import time
import zipfile

import pytest

import ants
from components.serving import scheduler
from components.site import create_app

SMALL = "function=sphere&solver=gaco&solver=pso&runs=6&budget=500"
ENDLESS = "function=rastrigin&solver=hill&runs=100&budget=1000000"


@pytest.fixture(scope="module")
def app():
    """The tests share its workers and its cache, so one that needs new runs has its own seeds."""
    server = create_app().server
    yield server
    server.extensions["scheduler"].close()


def until(condition):
    for _ in range(1200):
        if found := condition():
            return found
        time.sleep(0.05)
    pytest.fail("It never happened.")


def finished(client, query, page="compare"):
    def poll():
        reply = client.post(f"/api/{page}/run?{query}").json
        return reply if reply["done"] == reply["total"] else None

    return until(poll)


def test_adding_a_solver_computes_only_that_solver(client):
    finished(client, SMALL)
    reply = client.post(f"/api/compare/run?{SMALL}&solver=de").json
    assert (reply["done"], reply["total"]) == (12, 18)


def test_a_brief_poll_gets_figures_only_once_the_study_is_settled(client):
    finished(client, SMALL)
    growing = f"/api/compare/run?{SMALL}&solver=random"
    assert client.post(growing, json={"brief": True}).json["props"] is None
    assert "curves" in client.post(growing).json["props"]
    assert "curves" in client.post(f"/api/compare/run?{SMALL}", json={"brief": True}).json["props"]


def test_the_page_finds_what_the_library_finds_and_exports_it(client):
    finished(client, SMALL)
    findings = ants.compare("sphere", ["gaco", "pso"], runs=6, budget=500, workers=1)
    files = {
        k: client.get(f"/api/compare/export.{k}?{SMALL}").data for k in ("csv", "md", "tex", "zip")
    }
    assert files["csv"].decode("utf-8-sig") == findings.to_csv()
    assert (files["md"].decode(), files["tex"].decode()) == (
        findings.to_markdown(),
        findings.to_latex(),
    )
    assert len(zipfile.ZipFile(io.BytesIO(files["zip"])).namelist()) == 4


def test_a_large_study_starves_nobody_and_is_dropped_when_its_tab_closes(app, client, monkeypatch):
    jobs = app.extensions["scheduler"].jobs
    monkeypatch.setattr(scheduler, "ABANDONED_AFTER_SECONDS", 600)
    client.post(f"/api/compare/run?{ENDLESS}")
    (large,) = (job for job in jobs.copy().values() if len(job.tasks) == 100)
    finished(client, "function=sphere&solver=gaco&runs=3&budget=500&seed=100")
    assert not large.over.is_set()
    monkeypatch.setattr(scheduler, "ABANDONED_AFTER_SECONDS", 1)
    client.post(f"/api/compare/run?{ENDLESS}")
    until(large.over.is_set)
    assert large.left


def test_one_tabs_cancel_does_not_end_anothers_study(client):
    study = f"{SMALL}&seed=200"
    client.post(f"/api/compare/run?{study}")
    client.post(f"/api/compare/stop?{study}")
    assert finished(client, study)["done"] == 12


def test_a_study_larger_than_the_cache_ends_and_is_exported_whole(app, client, monkeypatch):
    memory, study = app.extensions["store"].memory, f"{SMALL}&seed=300"
    monkeypatch.setattr(memory, "max_bytes", 3000)
    finished(client, study)
    memory.clear()
    findings = ants.compare("sphere", ["gaco", "pso"], runs=6, budget=500, seed=300, workers=1)
    exported = client.get(f"/api/compare/export.csv?{study}").data
    assert exported.decode("utf-8-sig") == findings.to_csv()


def test_an_export_says_what_it_lacks_or_waits_for_it(client):
    study = f"{SMALL}&seed=400"
    refusal = client.get(f"/api/compare/export.csv?{study}")
    assert (refusal.status_code, "No run has finished" in refusal.json["error"]) == (400, True)
    finished(client, study)
    export = f"/api/compare/export.csv?{study}&solver=de"
    assert b"Partial: only 12 of 18 runs finished." in client.get(export).data
    waiting = client.post(export)
    assert (waiting.status_code, waiting.data) == (202, b"")
    whole = until(lambda: client.post(export).data)
    assert (len(whole.splitlines()), b"Partial" in whole) == (1 + 18, False)


@pytest.mark.parametrize(
    "query",
    [
        "function=de_jong&formula=x*y&goal=max&runs=1&budget=1&show=2",
        "function=sphere&function=bbob_f3&dim=10&solver=api&solver=api&runs=5&budget=99",
    ],
)
def test_odd_comparisons_still_give_figures(client, query):
    assert finished(client, query)["props"]["curves"]["figure"]["data"]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("formula=x*y&subject_to=x>=9", ["No run found a feasible", "Violates constraint 1"]),
        ("formula=sum(x)&goal=max&dim=100", ["100 variables", "x100 = "]),
    ],
)
def test_odd_comparisons_still_show_their_best_runs(client, query, words):
    reply = finished(client, f"{query}&solver=pso&runs=2&budget=200")
    assert [word for word in words if word not in str(reply["props"]["best-runs"])] == []


def test_a_sweep_names_no_best_among_identical_runs_or_values_that_reach_its_target(client):
    def verdict(query):
        return str(finished(client, f"{query}&runs=2&budget=100", "sweep")["props"]["verdict"])

    identical = verdict("solver=api&vary=bits=2,5")
    assert ("had no effect here" in identical, "best" in identical) == (True, False)
    assert "the best median error" in verdict("solver=api&vary=ants=2,5")
    assert "all the settings tie" in verdict("solver=api&vary=ants=2,5&target=1000")


def test_a_sweep_marks_the_default(client):
    reply = finished(client, "solver=gaco&vary=shrink=0.1,0.2,0.3&runs=3&budget=200", "sweep")
    (mark,) = reply["props"]["sweep"]["figure"]["layout"]["shapes"]
    assert mark["x0"] == pytest.approx(1.5)
