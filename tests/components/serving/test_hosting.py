"""The real server, as a process."""

import http.client
import json
import os
import pickle
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from urllib.parse import quote, urlencode

import psutil
import pytest

from components import launch
from components.site import create_app
from tests.components.studies.test_studies import until
from tools.harness import APP, ROOT, Server

STUDY = "api/compare/run?function=rastrigin&solver=api&solver=icac&budget=2000&runs=20"
FRAMES = "api/chunks?function=ackley&solver=api&seed=5&first="


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def polled(servers, path, done=None):
    """Asks each server in turn, as a balancer with no sticky routing would."""
    for turn in range(600):
        reply = json.loads(servers[turn % len(servers)].ask(path, {})[1])
        if reply["done"] >= (done or reply["total"]) or reply["fault"]:
            return reply
        time.sleep(0.1)
    pytest.fail("The study never ended.")


def test_a_port_in_use_gets_a_clear_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        ended = subprocess.run(
            [*APP, "--port", port, "--no-browser"], capture_output=True, text=True
        )
    assert ended.returncode == 2
    assert f"Port {port} is already in use" in ended.stderr


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.1", "example.localhost"])
def test_debugging_is_refused_unless_the_host_is_loopback(host, capsys, monkeypatch):
    monkeypatch.setattr(launch, "_serve_for_debugging", lambda *_: pytest.fail("It would listen."))
    assert launch.main(["--debug", "--host", host]) == 2
    assert "only this machine can reach" in capsys.readouterr().err


@pytest.mark.slow
def test_debugging_turns_on_the_developer_tools():
    with Server("--debug", port=free_port(), env={"PYTHONUNBUFFERED": "1"}) as server:
        for _ in range(600):
            with suppress(OSError):
                page = server.ask("")[1]
                break
            time.sleep(0.1)
        assert b'"ui":true' in page
        assert b'"hot_reload":{' in page
        assert server.ask("api/chunks?solver=nothing")[0] == 400
        os.killpg(server.process.pid, signal.SIGTERM)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_no_worker_outlives_the_server(how):
    with Server() as server:
        polled([server], STUDY.replace("runs=20", "runs=1000"), done=1)
        workers = psutil.Process(server.process.pid).children(recursive=True)
        (os.killpg if how == signal.SIGINT else os.kill)(server.process.pid, how)
        server.process.communicate(timeout=30)
    assert workers
    assert not living(workers)


def test_a_worker_ends_if_its_parent_ended_while_it_was_starting(tmp_path):
    with subprocess.Popen([sys.executable, "-c", ""]) as parent:
        parent.wait()
    (dump := tmp_path / "dump").touch()
    worker = (
        "import time; from ants.studies.worker import _become_worker; "
        f"_become_worker({parent.pid}, {str(dump)!r}, False); time.sleep(60)"
    )
    assert subprocess.run([sys.executable, "-c", worker]).returncode == -signal.SIGKILL


def test_ctrl_c_ends_a_command_and_its_workers():
    line = "-m ants compare --function sphere --solver hill --budget 1e7 --workers 2"
    command = subprocess.Popen(
        [sys.executable, *line.split()], stderr=subprocess.PIPE, text=True, start_new_session=True
    )
    for _ in range(300):
        workers = psutil.Process(command.pid).children(recursive=True)
        if sum(worker.nice() > psutil.Process().nice() for worker in workers) == 2:
            break
        time.sleep(0.1)
    os.killpg(command.pid, signal.SIGINT)
    complaint = command.communicate(timeout=30)[1]
    assert (command.returncode, "Traceback" in complaint) == (130, False)
    assert not living(workers)


def living(processes):
    def alive(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    for _ in range(150):
        if not (processes := list(filter(alive, processes))):
            break
        time.sleep(0.1)
    return processes


PAST_THE_LIMITS = {
    "chunks?budget=1e9": "250,000",
    "chunks?solver=api:ants=1e9": "1 to 500",
    "chunks?solver=api:ants=1&budget=250000": "20,000 generations",
    "chunks?formula=" + "x*" * 240 + "y&budget=250000": "long formula",
    "chunks?formula=x9999": "100 variables",
    "chunks?formula=" + "(" * 1500: "50 deep",
    "chunks?dim=1000000": "1 to 100",
    "chunks?seed=99999999999999999999": "4,294,967,295",
    "chunks?" + "seed=1&" * 200: "100 fields",
    "chunks?first=1e9": "0 to 4,000",
    "chunks?budget=20&first=1999": "0 to 0",
    "landscape?size=100000": "2 to 384",
    "landscape?window=0..1e400;0..1": "not a number",
    "thumbnail?box=" + "0..1;" * 500: "100 ranges",
    "compare/run?runs=1e9": "1 to 1,000",
    "compare/run?function=sphere&function=step&runs=1000": "the limit is 5,000",
    "compare/run?dim=100&budget=1000000": "evaluations × dimensions",
    "compare/run?solver=api:ants=1&budget=1000000": "generations",
    "compare/run?solver=api:ants=500&dim=100": "ants × dimensions",
    "sweep/run?vary=ants=" + ",".join(map(str, range(1, 99))): "1 to 25 values",
}
MALFORMED = [
    ("api/watch/settings", []),
    ("api/watch/settings", {"query": 5}),
    ("api/watch/settings", {"query": "", "edits": [[1, 2]]}),
    ("api/watch/settings", {"query": "x" * 500_000}),
    ("api/chunks?%ff%00=%ff", None),
    ("api/papers/none", {}),
    ("_dash-update-component", {"output": "nothing"}),
]


def test_what_is_past_a_limit_or_malformed_is_refused_under_a_cap_on_memory_and_time():
    with Server() as server:
        process = psutil.Process(server.process.pid)
        assert server.ask("api/chunks")[0] == 200
        process.rlimit(psutil.RLIMIT_DATA, (process.memory_info().data + 2**29,) * 2)
        process.rlimit(psutil.RLIMIT_CPU, (int(sum(process.cpu_times()[:2])) + 15,) * 2)
        for path, limit in PAST_THE_LIMITS.items():
            status, reply = server.ask(f"api/{path}", {} if "/run" in path else None)
            assert (status, limit in json.loads(reply)["error"]) == (400, True), (path, reply)
        for path, body in MALFORMED:
            status, reply = server.ask(path, body)
            assert (status >= 400, b"Traceback" in reply) == (True, False), path
        assert server.ask("api/chunks?seed=2")[0] == 200


def test_nothing_that_a_browser_sends_is_unpickled(client, monkeypatch):
    marker, opened, loads = b"from-the-browser", [], pickle.loads
    monkeypatch.setattr(pickle, "loads", lambda data: opened.append(data) or loads(data))
    payload = pickle.dumps(marker, protocol=0)
    client.set_cookie("session", payload.hex())
    for path in ("watch/settings", "compare/settings"):
        assert (
            client.post(f"/api/{path}", data=payload, content_type="application/json").status_code
            == 400
        )
    assert client.get("/api/chunks", query_string={"solver": payload}).status_code == 400
    for _ in range(2):
        assert client.get("/api/chunks?first=1", data=payload).status_code == 200
    assert opened
    assert not any(marker in data for data in opened)


@pytest.mark.slow
def test_a_plugins_errors_are_reported_and_the_server_keeps_running(faulty):
    with Server("--plugin", faulty) as server:
        told = "ZeroDivisionError: division by zero (faulty.py, line 10)"
        assert told.encode() in server.ask("api/chunks?solver=clumsy")[1]
        assert told in polled([server], "api/compare/run?solver=clumsy&runs=2")["fault"]
        assert "died 3 times" in polled([server], "api/compare/run?solver=doomed&runs=1")["fault"]
        assert polled([server], "api/compare/run?solver=plain&runs=2")["done"] == 2


@pytest.fixture
def redis_server(tmp_path):
    import redis

    port = free_port()
    flags = ["--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", tmp_path]
    process = subprocess.Popen(["redis-server", *flags], stdout=subprocess.PIPE, text=True)
    next(line for line in process.stdout if "Ready to accept" in line)
    with redis.Redis("127.0.0.1", port) as client:
        yield process, client, f"redis://127.0.0.1:{port}"
    process.kill()
    process.communicate()


@pytest.mark.slow
def test_two_processes_share_redis_and_outlive_it(redis_server, client):
    process, redis, url = redis_server
    env = {"FORMICARIUM_REDIS_URL": url}
    with Server(env=env) as one, Server(env=env) as two:
        first = until(lambda: one.ask(FRAMES + "3")[1])
        writes = redis.info("persistence")["rdb_changes_since_last_save"]
        assert writes
        assert two.ask(FRAMES + "3")[1] == first
        assert redis.info("persistence")["rdb_changes_since_last_save"] == writes

        one.ask(STUDY, {})
        assert polled([two], STUDY)["done"] == 40
        assert not psutil.Process(two.process.pid).children()

        longer = STUDY.replace("runs=20", "runs=40")
        polled([one, two], longer, done=41)
        process.kill()
        alone = until(lambda: client.get(f"/{FRAMES}4").data)
        assert until(lambda: two.ask(FRAMES + "4")[1]) == alone
        assert polled([one, two], longer)["done"] == 80
        export = longer.replace("/run?", "/export.csv?")
        files = [until(lambda server=server: server.ask(export, {})[1]) for server in (one, two)]
        assert files[0] == files[1]
        assert len(files[0].splitlines()) == 1 + 80


@pytest.mark.slow
def test_a_lease_and_its_expiry_are_one_command(redis_server):
    _, redis, url = redis_server
    store = create_app(redis_url=url).server.extensions["store"]
    assert [store.add("lease", True, 3) for _ in range(2)] == [True, False]
    assert 0 < redis.ttl("formicarium:lease") <= 3
    assert not {"cmdstat_expire", "cmdstat_setnx"} & set(redis.info("commandstats"))


@pytest.mark.slow
def test_the_manuals_gunicorn_command_takes_the_longest_formula():
    manual = (ROOT / "docs" / "hosting.md").read_text("utf-8")
    flags = re.search(r'^gunicorn --workers 4 (.*) "', manual, re.M)[1].split()
    query = urlencode({"formula": "x+0." + "１" * 1996, "budget": 20}, quote_via=quote)
    assert len(query) > 17_000
    with socket.create_server(("127.0.0.1", 0)) as listener:
        line = [sys.executable, "-m", "gunicorn", *flags, "-b", f"fd://{listener.fileno()}"]
        with subprocess.Popen([*line, "app:server"], cwd=ROOT, pass_fds=[listener.fileno()]) as it:
            connection = http.client.HTTPConnection(*listener.getsockname(), timeout=60)
            try:
                connection.request("GET", f"/api/chunks?{query}")
                reply = connection.getresponse()
                assert reply.status == 200, reply.read()
            finally:
                connection.close()
                it.terminate()
