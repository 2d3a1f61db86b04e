"""The released commands, and the flags and settings of the server, keep working.

Add to this file, and change nothing in it, except for a value that was wrong.
"""

import json
import os
import socket
from importlib import import_module, reload
from pathlib import Path

import pytest

import ants
from ants import cli
from components.launch import create_server, main

HERE = Path(__file__).parent
COLONY = HERE / "release_1" / "my_colony.py"
WHOLE_KIT = HERE / "release_2" / "whole_kit.py"


def test_the_keys_of_the_json_of_a_run(capsys):
    line = "run --function rastrigin --solver api --seed 1 --budget 10000 --dim 3 --json"
    assert cli.main(line.split()) == 0
    keys = "function dim solver seed x fun error nfev nit"
    assert set(json.loads(capsys.readouterr().out)) >= set(keys.split())


def test_a_command_takes_a_plugin_and_writes_its_files(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    line = "compare --function moat --solver loners --runs 2 --budget 30 --workers 1 --json"
    line += " --csv runs.csv --markdown table.md --latex table.tex --ioh ioh"
    assert cli.main(["--plugin", str(WHOLE_KIT), *line.split()]) == 0
    assert len(json.loads(capsys.readouterr().out)["runs"]) == 2
    assert {it.name for it in tmp_path.iterdir()} == {"runs.csv", "table.md", "table.tex", "ioh"}
    assert cli.main(["run", "--function", "sphere", "--solver", "api:ants=0"]) == 2


def test_check_exits_with_1_for_a_file_that_cannot_load_and_2_for_a_wrong_flag(tmp_path, capsys):
    file = tmp_path / "unfinished.py"
    file.write_text("def")
    assert cli.main(["check", str(file), "--json"]) == 1
    report = json.loads(capsys.readouterr().out)
    (algorithm,) = report["algorithms"]
    assert (report["budget"], report["ranking"], algorithm["algorithm"]) == (1000, None, None)
    assert [(it["check"], it["level"]) for it in algorithm["findings"]] == [("loads", "broken")]
    assert cli.main(["check", str(file), "--budget", "0"]) == 2


@pytest.mark.parametrize(
    ("flags", "address"),
    [
        ("", ("127.0.0.1", 8050)),
        ("--host localhost --port 0 --no-browser", ("localhost", 0)),
    ],
)
def test_the_flags_of_the_server(flags, address, monkeypatch):
    asked = []

    def refuse(place, **_options):
        asked.append(place)
        raise OSError

    monkeypatch.setattr(socket, "create_server", refuse)
    assert main([*flags.split(), "--plugin", str(COLONY)]) == 2
    assert asked == [address]
    assert "scouts" in ants.SOLVERS


def test_the_server_keeps_its_flags_for_debugging_and_for_its_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    assert {"--debug", "--version"} <= set(capsys.readouterr().out.split())


def test_a_wsgi_host_finds_the_server_with_its_prefix_and_plugins(monkeypatch, faulty):
    monkeypatch.setenv("FORMICARIUM_PREFIX", "/ants")
    monkeypatch.setenv("FORMICARIUM_PLUGINS", os.pathsep.join((str(COLONY), faulty)))
    client = reload(import_module("app")).server.test_client()
    reply = client.get("/ants/api/run.csv?function=volcano&solver=scouts&solver=plain&budget=30")
    assert "volcano,scouts,1,2,30" in reply.text
    assert "volcano,plain,1,3,30" in reply.text


def test_the_cache_is_sought_at_the_redis_url(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        monkeypatch.setenv("FORMICARIUM_REDIS_URL", f"redis://127.0.0.1:{silent.getsockname()[1]}")
        assert create_server().test_client().get("/api/run.csv?budget=30").status_code == 200
        silent.settimeout(0)
        with silent.accept()[0] as connection:
            assert connection.recv(1) == b"*"
