"""Today's product gives the answers that each release recorded in its own folder.

A release writes its folder with `tools/recording.py`. Change nothing in those folders.
"""

import json
import pickle
import zipfile
from functools import partial
from pathlib import Path

import pytest

from tools import recording

HERE = Path(__file__).parent


def recorded_answers():
    """Return each release's answers, without those that an earlier release has already given.

    The endings are all kept, because each belongs to a pickle that only that release wrote.
    """
    releases = {}
    for file in sorted(HERE.glob("release_*/recorded.json")):
        sections = json.loads(file.read_text())
        for earlier in releases.values():
            for section in (sections.keys() & earlier.keys()) - {"endings"}:
                given = earlier[section].items()
                sections[section] = dict(it for it in sections[section].items() if it not in given)
        releases[file.parent.name] = sections
    return releases


def correct_the_tie_of_infeasible_runs(answer):
    """Release 3 ranked two algorithms as tied on G06, where no run had found a feasible point.

    Such a function is now left out of the ranking. The rest of the answer is as it was.
    """
    ranking = answer["ranking"]
    assert [row["feasible"] for row in answer["table"]] == [1, 1, 0, 0]
    assert (ranking["functions"].pop(), ranking["ranks"].pop()) == (
        "g06 subject to y>=1",
        [1.5, 1.5],
    )


RECORDED = recorded_answers()
correct_the_tie_of_infeasible_runs(RECORDED["release_3"]["json values"]["constrained compare"])


def releases_with(section):
    return [release for release, sections in RECORDED.items() if sections.get(section)]


def cases_of(section):
    return [(it, case) for it in releases_with(section) for case in RECORDED[it][section]]


def agrees(found, recorded):
    """New keys are allowed. The last digits depend on the processor's vector instructions."""
    if isinstance(recorded, dict):
        return all(key in found and agrees(found[key], it) for key, it in recorded.items())
    if isinstance(recorded, list):
        return len(found) == len(recorded) and all(map(agrees, found, recorded))
    if isinstance(recorded, float):
        return found == pytest.approx(recorded, rel=1e-6, abs=1e-9)
    return found == recorded


def changed(answer, recorded):
    """The cases that now get another answer, each with the recorded answer and the new one."""
    both = {case: (old, answer(case)) for case, old in recorded.items()}
    return {case: (old, new) for case, (old, new) in both.items() if not agrees(new, old)}


@pytest.mark.parametrize(
    ("release", "section", "answer"),
    [
        pytest.param(release, section, answer, id=f"{release}-{section}")
        for section, answer in {
            "signatures": recording.signature,
            "json values": recording.json_values,
            "benchmarks": recording.benchmark,
            "formulas": recording.formula,
            "constraints": recording.constraint,
            "runs": recording.run_of,
        }.items()
        for release in releases_with(section)
    ],
)
def test_the_library_gives_the_same_answers(release, section, answer):
    assert not changed(answer, RECORDED[release][section])


@pytest.mark.slow_after(3)
@pytest.mark.parametrize(("release", "name"), cases_of("programs"))
def test_a_users_program_gives_the_same_result(release, name):
    recorded = {name: RECORDED[release]["programs"][name]}
    assert not changed(partial(recording.program, HERE / release), recorded)


@pytest.mark.parametrize("release", releases_with("signatures"))
def test_no_call_needs_a_new_argument(release):
    for name, released in RECORDED[release]["signatures"].items():
        new = [facts for key, facts in recording.signature(name).items() if key not in released]
        assert all("default" in facts for facts in new), name


@pytest.mark.parametrize(("release", "command"), cases_of("flags"))
def test_a_command_keeps_its_flags(release, command):
    assert set(recording.flags(command)) >= set(RECORDED[release]["flags"][command])


@pytest.mark.usefixtures("short_papers")
@pytest.mark.parametrize("command", dict.fromkeys(command for _, command in cases_of("json")))
def test_a_commands_json_keeps_its_keys(command):
    keys = set(recording.json_keys(command))
    for release, sections in RECORDED.items():
        assert keys >= set(sections["json"].get(command, ())), release


@pytest.mark.parametrize("release", releases_with("endings"))
def test_a_pickled_run_opens_and_finishes_the_same(release, subtests):
    recording.load_plugins(HERE / release)
    with zipfile.ZipFile(HERE / release / "runs.zip") as archive:
        for name, ending in RECORDED[release]["endings"].items():
            with subtests.test(name):
                run = pickle.loads(archive.read(name))
                assert not run.done
                run.step()
                assert agrees(recording.ending(run), ending)


@pytest.mark.slow_after(1)
@pytest.mark.parametrize("release", RECORDED)
def test_links_give_the_same_runs_and_downloads_keep_their_names_and_columns(release):
    """New columns may follow the released ones, and the keys of JSON may come in any order."""
    recording.load_plugins(HERE / release)
    recorded = RECORDED[release]
    with recording.serving() as client:
        assert not changed(partial(recording.link, client), recorded.get("links", {}))
        assert not changed(partial(recording.study, client), recorded.get("studies", {}))
        for address, released in recorded["downloads"].items():
            found = recording.download(client, address)
            ordered = [column for column in released if not column.startswith(".")]
            assert found[: len(ordered)] == ordered, address
            assert set(found) >= set(released), address
