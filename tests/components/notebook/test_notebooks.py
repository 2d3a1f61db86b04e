import base64
import gzip
import json
import pickle
import re
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from plotly.graph_objects import Figure

import ants
import formicarium
from tests.chunks import read_packs
from tools.harness import ROOT


@pytest.mark.parametrize("box", [[(-5, 5)], [(-5, 5), (0, 1)], [(-5, 5), (2, 2), (0, 1)]])
def test_a_function_is_called_for_its_runs_and_the_stated_extra_and_no_more(box):
    calls, rng = [], np.random.default_rng()

    def noisy(x):
        calls.append(x)
        return x @ x + rng.random()

    shown = formicarium.animate(noisy, box, ["api", "lifecycle"], 900, landscape=2000, explain=True)
    assert 1000 < shown.landscape_calls <= 2000
    assert 1700 < len(calls) - shown.landscape_calls <= 1800


def test_many_variables_need_no_landscape_and_keep_their_names_and_whole_numbers():
    calls = []

    def cost(x):
        calls.append(x)
        return x @ x

    bounds = {"teeth": (12, 60), "fixed": (3, 3), "width": (1, 8), "<b>": (-1, 1)}
    shown = formicarium.animate(cost, bounds, "pso", 200, integrality=[True, False, False, False])
    assert (len(calls), shown.landscape_calls) == (200, 0)
    assert all(teeth == round(teeth) for teeth, *_ in calls)
    stored = re.search(r'id="replay">(.*?)</script>', shown.html)[1]
    assert "<b>" not in stored
    replay = json.loads(stored)
    problem = replay["plan"]["problem"]
    assert (problem["view"], problem["names"]) == ("variables", ["teeth", "width", "<b>"])
    chunk = next(data for name, data in replay["packs"].items() if name.startswith("chunk 0"))
    (pack,) = read_packs(gzip.decompress(base64.b64decode(chunk)))
    teeth = np.concatenate([layer["at"][:, 0] for layer in pack["layers"]])
    assert set(teeth) <= set(range(12, 61))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [((sum, [(0, 1)] * 101), "100 variables at most"), (("beale", None, []), "1 to 4")],
)
def test_what_cannot_be_shown_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        formicarium.animate(*arguments)


def test_every_figure_is_a_valid_plotly_figure():
    study = {"runs": 3, "budget": 200, "workers": 1}
    findings = ants.compare(["sphere", "beale"], ["de", "gaco"], **study)
    for which, traces in ((None, 4), ("finals", 4), ("targets", 2), ("functions", 4)):
        assert len(formicarium.figure(findings, which).data) == traces
    assert formicarium.figure(findings, function="Beale").layout.title.text == "Beale"
    figure = formicarium.figure(findings)
    assert isinstance(figure, Figure)
    assert type(pickle.loads(pickle.dumps(figure))) is Figure
    for vary, kind in (({"ants": [5, 9]}, "scatter"), ({"ants": [5], "stage": [2, 3]}, "heatmap")):
        assert formicarium.figure(ants.sweep("sphere", "gaco", vary, **study)).data[0].type == kind


def test_the_library_imports_nothing_of_the_dashboard():
    code = "import sys, ants; sys.exit(any(map(sys.modules.get, ['dash', 'plotly', 'flask'])))"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_the_example_notebook_runs_in_a_real_kernel():
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", 4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT}}).execute()
    player, table, figure = (c.outputs[-1].data for c in notebook.cells if c.cell_type == "code")
    assert player["text/html"].startswith("<iframe")
    assert "<td>dunes</td>" in table["text/html"]
    assert figure["application/vnd.plotly.v1+json"]["data"]
    assert figure["text/html"].startswith("<iframe"), "nbconvert needs HTML."
    for output in (player, figure):
        assert "is not trusted" in output["text/html"].partition("</iframe>")[2]


def test_a_player_is_saved_only_as_a_web_page(tmp_path):
    shown = formicarium.animate("sphere", budget=100)
    for name in ("swarm.gif", "swarm.MP4", "swarm.png", "swarm.svg", "swarm.webm", "swarm.pdf"):
        with pytest.raises(ValueError, match="choose Export"):
            shown.save(tmp_path / name)
    shown.save(tmp_path / "swarm.html")
    assert [file.name for file in tmp_path.iterdir()] == ["swarm.html"]
