"""The package as it is installed, away from the checkout."""

import json
import re
import subprocess
import sys

import pytest

from tools.harness import ROOT, Server


@pytest.mark.slow
def test_the_installed_commands_run_and_serve_the_whole_dashboard(tmp_path):
    site = tmp_path / "site"
    install = "-m pip install --quiet --no-deps --no-index --no-build-isolation --target"
    subprocess.run([sys.executable, *install.split(), site, ROOT], check=True)
    names = {path.name for path in site.iterdir() if path.suffix != ".dist-info"}
    assert names == {"ants", "formicarium", "bin"}

    env = {"PYTHONPATH": str(site)}
    line = [site / "bin" / "ants", "run", "--function", "sphere", "--budget", "50", "--json"]
    assert json.loads(subprocess.check_output(line, cwd=tmp_path, env=env))["nfev"] == 50

    script = "import formicarium; formicarium.animate('beale', budget=40).save('run.html')"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=env, check=True)
    assert (tmp_path / "run.html").stat().st_size > 10**6

    with Server(command=[str(site / "bin" / "formicarium")], cwd=tmp_path, env=env) as server:
        files = set(re.findall(r'(?:src|href)="/([^"]+)"', server.ask("")[1].decode()))
        assert b"player/map/scene.js" in server.ask(next(it for it in files if "modules" in it))[1]
        assert {server.ask(file)[0] for file in files} == {200}
        assert b"rastrigin,api,1,500,10000," in server.ask("api/run.csv")[1]
        assert server.ask("api/run.html?budget=100")[0] == 200
        assert server.ask("api/compare/run?runs=1&budget=10", {})[0] == 200
        for page in ("learn", "papers"):
            asked = {
                "output": "page.children",
                "outputs": {"id": "page", "property": "children"},
                "inputs": [{"id": "address", "property": "pathname", "value": f"/{page}"}],
                "state": [{"id": "address", "property": "search", "value": ""}],
            }
            assert b"Monmarch" in server.ask("_dash-update-component", asked)[1]
