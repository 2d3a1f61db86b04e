"""Shared code knows no single solver or view, and of the kinds of space it knows only the box."""

import re

import pytest

from tools.harness import ROOT

OF_TOURS = re.compile(r"/(tours|trails|ant_system|mmas|acs)/|/(cities|city_files)\.py")
LISTS_OF_SPACES = {
    "ants/checking/cases.py",
    "ants/checking/checks.py",
    "ants/cli/commands.py",
    "ants/problems/__init__.py",
    "ants/problems/problem_spec.py",
    "ants/solvers/functions/solver.py",
    "ants/solvers/spaces.py",
    "components/forms/picker.py",
    "components/learn/page.py",
    "components/views/__init__.py",
}


def files_with(pattern, *folders):
    files = [file for folder in folders for file in (ROOT / folder).rglob("*.[pj][ys]")]
    matching = (file for file in files if re.search(pattern, file.read_text("utf-8"), re.M))
    return {file.relative_to(ROOT).as_posix() for file in matching}


def test_only_the_lists_of_spaces_import_the_code_for_tours():
    files = files_with(r"^from \S*\b(tours|trails)\b", "ants", "components")
    assert {file for file in files if not OF_TOURS.search(file)} == LISTS_OF_SPACES


@pytest.mark.parametrize("package", ["api", "acorses", "gaco", "icac", "lifecycle", "baselines"])
def test_only_the_solvers_import_a_solver(package):
    assert (ROOT / "ants" / "solvers" / package).is_dir()
    assert not files_with(rf"^from ants\.solvers\.{package}\b", "components")


def test_the_player_imports_a_view_only_through_their_list():
    assert files_with(r'views/index\.js"', "assets")
    assert not files_with(r'^(import|}) .*from "[./]*/(player/)?views/(?!index)', "assets")
