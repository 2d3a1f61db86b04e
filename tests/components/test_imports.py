import re

import pytest

from tools.harness import ROOT

PAGES = {"watch", "studies", "learn", "hunt", "papers"}
BELOW = ["serving", "landscape", "views", "forms", "lessons", "player"]


@pytest.mark.parametrize("folder", sorted(PAGES) + BELOW)
def test_a_folder_imports_no_page_and_nothing_above_itself(folder):
    source = "".join(
        file.read_text("utf-8") for file in (ROOT / "components" / folder).glob("*.py")
    )
    imported = set(re.findall(r"^from \.\.(\w+)", source, re.MULTILINE))
    allowed = BELOW[: BELOW.index(folder)] if folder in BELOW else [*BELOW, "figures"]
    assert source
    assert imported <= {*allowed, "own_component"}
