"""A request does a small amount of work, and no download keeps a player waiting.

Each test sets a request's time to 0, or blocks a solver, so none depends on the machine's speed.
"""

import json
import socket
import threading
import time
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import pytest
from flask import Flask

from components.player import replay_packs, served_run
from components.serving import http_server
from components.watch import routes
from tests.chunks import asked, whole_history
from tests.components.studies.test_studies import until
from tools.harness import Server

RUN = "solver=api&budget=3000&seeds=0"
"""It has six chunks. The first five end after the generations 29, 59, 89, 119 and 149."""


@pytest.fixture
def _no_time(monkeypatch):
    for module in (served_run, routes):
        monkeypatch.setattr(module, "REQUEST_SECONDS", -1)


@pytest.mark.usefixtures("_no_time")
def test_a_far_jump_takes_many_requests_and_only_the_last_has_frames(client, computed):
    replies = [asked(client, RUN, first=first, to_evaluations=2000) for first in range(4)]
    assert [[pack["generations"] for pack in it] for it in replies] == [[29], [59], [89], [119]]
    assert ["frames" in pack for (pack,) in replies] == [False, False, False, True]
    assert computed == [0, 30, 60, 90]


@pytest.mark.usefixtures("_no_time")
def test_after_a_restart_a_late_chunk_is_reached_in_short_requests(client, computed):
    replies = [asked(client, RUN, first=3) for _ in range(4)]
    assert [[pack["first"] for pack in it] for it in replies] == [[], [], [], [90]]
    assert computed == [0, 30, 60, 90]


@pytest.mark.usefixtures("_no_time")
def test_a_chunk_past_the_end_is_refused_by_the_request_that_finds_the_end(client):
    replies = [client.get(f"/api/chunks?{RUN}&first=9") for _ in range(6)]
    assert [reply.status_code for reply in replies] == [200] * 5 + [400]
    assert "0 to 5, so none is 9" in replies[-1].json["error"]


@pytest.mark.usefixtures("_no_time")
def test_a_run_arrives_even_if_the_cache_keeps_nothing(app, client):
    app.extensions["store"].memory.max_bytes = 0
    assert [pack["first"] for pack in asked(client, RUN, first=3)] == [90]


def test_a_long_formula_has_shorter_chunks(client):
    terms = "%2B".join(f"sin({number}x)" for number in range(1, 61))
    constraints = "".join(f"&subject_to={terms}<={limit}" for limit in range(20))
    ends = whole_history(client, f"solver=api&budget=400{constraints}")["chunkEnds"]
    assert ends == [4, 8, 12, 16, 20]


@pytest.mark.usefixtures("_no_time")
@pytest.mark.parametrize("kind", ["csv", "html"])
def test_the_page_has_a_file_prepared_a_chunk_at_a_time(app, client, computed, kind):
    address = f"/api/run.{kind}?{RUN}&solver=gaco"
    reply, shares = {"done": 0}, []
    for _ in range(1000):
        before = len(computed)
        reply = client.post(f"{address}&done={reply['done']}").json
        assert len(computed) - before <= 1
        if reply["ready"]:
            break
        shares.append(reply["progress"])
    assert (shares == sorted(shares), shares[0] < 0.2, shares[-1]) == (True, True, 1)
    prepared = client.get(address).data
    assert len(computed) == 6 + 3
    app.extensions["store"].memory.clear()
    assert client.get(address).data == prepared


def test_steps_that_the_cache_has_lost_are_not_all_taken_in_one_request(
    client, computed, monkeypatch
):
    monkeypatch.setattr(routes, "_CATCH_UP_SECONDS", -1)
    reply = client.post(f"/api/run.csv?{RUN}&done=5").json
    assert (reply["ready"], reply["done"], computed) == (False, 1, [0])


def test_a_replay_that_is_too_large_is_refused_before_all_of_it_is_computed(
    client, computed, monkeypatch
):
    monkeypatch.setattr(replay_packs, "MAX_BYTES", 2**20)
    reply = client.get("/api/run.html?solver=api&budget=250000&seeds=0")
    assert "exceed the limit of 1 MB" in reply.json["error"]
    assert 0 < len(computed) < 30


def test_the_plan_is_sent_before_the_controls_are_built(client, monkeypatch):
    built, form = [], routes.form
    monkeypatch.setattr(routes, "form", lambda *given: built.append(given) or form(*given))
    body = {"query": "solver=gaco", "edits": [["seed", "7"]]}
    headers = {"Accept-Encoding": "gzip"}
    parts = iter(client.post("/api/watch/settings", json=body, headers=headers).response)
    reader = zlib.decompressobj(wbits=31)
    line = reader.decompress(next(parts))
    assert (json.loads(line + b"}")["plan"]["seed"], built) == (7, [])
    whole = json.loads(line + reader.decompress(b"".join(parts)))
    assert (whole["plan"]["seed"], "form" in whole["props"], reader.eof) == (7, True, True)


def test_a_failure_in_the_controls_is_reported_after_the_plan(client, monkeypatch):
    monkeypatch.setattr(routes, "form", lambda *_: 1 / 0)
    reply = client.post("/api/watch/settings", json={"query": ""}).json
    assert ("plan" in reply, "ZeroDivisionError" in reply["error"]) == (True, True)


GATED = """
import pathlib, time
from ants.kit import Solver, phase

class Gated(Solver):
    @phase("Note the generation, and wait until the file called open exists.")
    def guess(self):
        folder = pathlib.Path({folder!r})
        with (folder / "log").open("a") as log:
            log.write(f"{{self.generation}}\\n")
        for _ in range(3000):
            if (folder / "open").exists():
                break
            time.sleep(0.02)
        self.evaluate(self.uniform(10))
"""


def send(connection, path):
    connection.sendall(f"GET /{path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())


@pytest.mark.slow
def test_downloads_take_no_thread_from_the_players_and_stop_when_their_client_has_gone(tmp_path):
    (plugin := tmp_path / "gated.py").write_text(GATED.format(folder=str(tmp_path)))
    log = tmp_path / "log"
    with Server("--plugin", str(plugin)) as server, ThreadPoolExecutor(1) as patient:
        with ExitStack() as clients:
            for seed in range(2 * http_server.THREADS):
                connection = socket.create_connection(("127.0.0.1", server.port))
                send(clients.enter_context(connection), f"api/run.csv?solver=gated&seed={seed}")
            until(log.exists)
            last = patient.submit(server.ask, "api/run.csv?solver=gaco&budget=100")
            assert server.ask("")[0] == 200
            assert server.ask("api/run.csv?solver=gaco&budget=100&done=9", {})[0] == 200
            assert not last.done()
        assert server.ask("")[0] == 200
        (tmp_path / "open").touch()
        assert last.result()[0] == 200
    assert max(map(int, log.read_text().split())) <= 100, "A run has 1,000, and a probe has 100."


def close_everything(server):
    # `close_all` closes only sockets. A connection keeps a large reply in a temporary file.
    for channel in list(server.active_channels.values()):
        channel.handle_close()
    server.asyncore.close_all(server._map)


@contextmanager
def served(application):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = http_server.HttpServer(application, listener)
        loop = threading.Thread(target=server.run, daemon=True)
        loop.start()
        try:
            yield server, listener.getsockname()
        finally:
            server.trigger.pull_trigger(lambda: close_everything(server))
            loop.join(30)
            for dispatcher in (server.task_dispatcher, server._downloads):
                dispatcher.shutdown()


def check_in(server, seconds):
    """Have the server's own thread check its connections as it would after some time."""
    checked = threading.Event()

    def check():
        server.maintenance(time.time() + seconds)
        checked.set()

    server.trigger.pull_trigger(check)
    assert checked.wait(30)


def test_a_connection_is_closed_when_it_is_idle_but_not_while_its_client_pauses():
    size = 30 * 2**20  # The operating system's buffers hold much less.
    application = Flask(__name__)
    application.add_url_rule("/", "file", lambda: bytes(size))
    with served(application) as (server, address), socket.create_connection(address, 30) as slow:
        send(slow, "")
        channel = until(lambda: next(iter(server.active_channels.copy().values()), None))
        until(lambda: channel.total_outbufs_len and not channel.requests)
        check_in(server, 15 * http_server.IDLE_SECONDS)
        with slow.makefile("rb") as reply:
            while reply.readline().strip():
                pass
            assert len(reply.read(size)) == size
            until(lambda: not channel.total_outbufs_len)
            check_in(server, 2 * http_server.IDLE_SECONDS)
            assert reply.read() == b""


def test_a_connection_is_closed_when_its_client_has_stalled_for_long():
    application = Flask(__name__)
    application.add_url_rule("/", "file", lambda: bytes(30 * 2**20))
    with served(application) as (server, address), socket.create_connection(address, 30) as stalled:
        send(stalled, "")
        channel = until(lambda: next(iter(server.active_channels.copy().values()), None))
        until(lambda: channel.total_outbufs_len and not channel.requests)
        check_in(server, 2 * http_server.STALLED_SECONDS)
        assert until(lambda: not server.active_channels)
