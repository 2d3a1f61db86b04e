"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import re
import shlex
import subprocess
import sys

import pytest

from ants import cli
from components.site import create_app
from tools.harness import ROOT
from tools.manual import pages

MANUAL = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize(
    "name", ["README.md", "docs/python.md", "docs/constraints.md", "docs/tours.md"]
)
def test_the_python_examples_run(name, tmp_path):
    script = tmp_path / "example.py"
    script.write_text("\n".join(blocks(ROOT / name, "python")), "utf-8")
    launcher = f"import runpy; runpy.run_path({str(script)!r}, run_name='__main__')"
    assert subprocess.check_output([sys.executable, "-c", launcher], cwd=ROOT)


@pytest.mark.slow_after(1)
@pytest.mark.usefixtures("short_papers")
@pytest.mark.parametrize("name", ["python.md", "writing-a-solver.md", "tours.md"])
def test_the_commands_run(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    plugins = blocks(ROOT / "docs" / "writing-a-solver.md", "python")
    for file, plugin in zip(["mine.py", "hoppers.py"], plugins, strict=True):
        (tmp_path / file).write_text(plugin, "utf-8")
    (commands,) = blocks(ROOT / "docs" / name, "sh")
    for line in commands.splitlines():
        program, *arguments = shlex.split(line)
        assert (program, cli.main(arguments)) == ("ants", 0), line
        assert capsys.readouterr().out


def test_the_example_links_open_without_a_message():
    client = create_app().server.test_client()
    (links,) = blocks(ROOT / "docs" / "dashboard.md", "text")
    teaching = (ROOT / "docs" / "teaching.md").read_text("utf-8")
    for link in links.splitlines() + re.findall(r"(?<![\w.])/(?:compare)?\?[^`\s]+", teaching):
        page, _, query = link[1:].partition("?")
        reply = client.post(f"/api/{page or 'watch'}/settings", json={"query": query})
        assert reply.status_code == 200
        assert not re.search(r'"children":"[^"]+","id":"message-', reply.text), link
    refused = client.post("/api/watch/settings", json={"query": "seed=x"})
    assert re.search(r'"children":"[^"]+","id":"message-', refused.text)


def test_links_between_the_pages_lead_somewhere():
    links = [
        (page, *link)
        for page in MANUAL
        for link in re.findall(r'(?:]\(|src=")([\w./-]*)#?([\w-]*)[)"]', page.read_text("utf-8"))
    ]
    assert links
    for page, file, heading in links:
        target = page.parent / file if file else page
        assert target.exists(), (page.name, file)
        if heading:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
            assert heading in [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]


def test_the_generated_pages_are_current():
    for name, text in pages().items():
        assert (ROOT / "docs" / name).read_text("utf-8") == text, "Run `make docs`."
