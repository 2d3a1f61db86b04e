"""Other machines, imitated."""

import errno
import gzip
import mimetypes
import re
import socket
import sys
from types import SimpleNamespace

import psutil
import pytest
from packaging.requirements import Requirement

import ants
from ants.problems import bbob, problem_spec
from components.serving import addresses
from components.site import create_app
from tests.components.studies.test_studies import until
from tools.harness import ROOT


@pytest.fixture
def adapters(monkeypatch):
    hosts = {}
    monkeypatch.setattr(
        psutil,
        "net_if_addrs",
        lambda: {n: [SimpleNamespace(family=socket.AF_INET, address=h)] for n, h in hosts.items()},
    )
    monkeypatch.setattr(
        psutil, "net_if_stats", lambda: dict.fromkeys(hosts, SimpleNamespace(isup=True))
    )
    return hosts


@pytest.mark.parametrize(
    ("others", "room"),
    [
        ({"lo": "127.0.0.1", "docker0": "172.17.0.1", "tun0": "10.8.0.6"}, "wlp3s0"),
        ({"Ethernet 2": "192.168.56.1", "Ethernet 3": "10.8.0.6"}, "Ethernet"),
        ({"VMware Network Adapter VMnet8": "192.168.10.1", "Ethernet": "169.254.3.3"}, "Wi-Fi"),
        ({"utun4": "10.1.0.6", "bridge100": "192.168.64.1"}, "en0"),
    ],
)
def test_the_rooms_network_comes_before_a_vpn_or_a_virtual_machine(adapters, others, room):
    adapters |= others | {room: "192.168.99.20"}
    assert addresses.room_addresses("0.0.0.0", 80)[0] == ("http://192.168.99.20:80", room)


@pytest.mark.parametrize("host", ["0.0.0.0", "::"])
@pytest.mark.parametrize("origin", ["127.0.0.1", "localhost", "0.0.0.0", "[::]", "[::1]"])
def test_share_reads_the_address_afresh_and_takes_a_choice(app, client, adapters, host, origin):
    def link(chosen=""):
        body = {"origin": f"http://{origin}:80", "path": "/?seed=2", "chosen": chosen}
        return client.post("/api/share", json=body).json["link"]

    app.config["LISTENING"] = (host, 80)
    adapters["tun0"] = "10.8.0.6"
    assert link() == "http://10.8.0.6:80/?seed=2"
    adapters["wlan0"] = "192.168.1.20"
    assert link() == link("http://elsewhere") == "http://192.168.1.20:80/?seed=2"
    assert link("http://10.8.0.6:80") == "http://10.8.0.6:80/?seed=2"


def test_a_second_start_fails_where_the_system_would_share_the_port(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as first:
        monkeypatch.setattr(sys, "platform", "win32")
        monkeypatch.setattr(socket, "create_server", lambda *_, **__: "bound all the same")
        with pytest.raises(OSError, match="in use") as refusal:
            addresses.listen("127.0.0.1", first.getsockname()[1])
    assert refusal.value.errno == errno.EADDRINUSE


def test_scripts_and_styles_keep_their_types_whatever_the_registry_says():
    for ending in (".js", ".mjs", ".css"):
        mimetypes.add_type("text/plain", ending)
    client = create_app().server.test_client()
    files = re.findall(r'(?:src|href)="(/[^"]+)"', client.get("/").text)
    assert len(files) > 10
    for file in files:
        with client.get(file) as reply:
            assert reply.mimetype == ("text/css" if ".css" in file else "text/javascript"), file


@pytest.mark.parametrize(
    ("system", "machine", "has_a_wheel"),
    [
        *[(*it, True) for it in (("linux", "x86_64"), ("win32", "AMD64"), ("darwin", "arm64"))],
        *[(*it, False) for it in (("linux", "aarch64"), ("win32", "ARM64"), ("darwin", "x86_64"))],
    ],
)
def test_coco_is_required_only_where_it_has_a_wheel(system, machine, has_a_wheel):
    line = re.search("^coco.*", (ROOT / "requirements.txt").read_text(), re.M)[0]
    machine = {"sys_platform": system, "platform_machine": machine}
    assert Requirement(line).marker.evaluate(machine) == has_a_wheel


def test_without_coco_bbob_says_what_to_install(client, monkeypatch):
    monkeypatch.setitem(sys.modules, "cocoex", None)
    bbob._coco.cache_clear()
    problem_spec._build.cache_clear()
    with pytest.raises(ValueError, match="pip install coco-experiment"):
        ants.benchmark("bbob_f1")
    reply = client.post("/api/compare/settings", json={"query": "function=bbob_f1&function=beale"})
    assert "pip install coco-experiment" in reply.text
    assert reply.json["query"].startswith("function=beale&")


def test_frames_travel_small_and_exact(client):
    path = "/api/chunks?solver=api&first=4"
    until(lambda: client.get(path).data)
    sent = client.get(path, headers={"Accept-Encoding": "gzip"}).data
    assert len(sent) / 30 < 1500
    assert gzip.decompress(sent) == client.get(path).data
