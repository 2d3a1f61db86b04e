"""What we say about each paper. The Learn and Papers pages and the manual all show these files."""

import re
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


@cache
def notes(paper: str) -> dict[str, str]:
    """Return a paper's notes as Markdown, by heading: Source, Idea, Ants, Experiments, Findings."""
    text = (_PACKAGE / "papers" / "texts" / f"{paper}.md").read_text(encoding="utf-8")
    _, *parts = re.split(r"^## (.*)$", text, flags=re.MULTILINE)
    return {title: body.strip() for title, body in zip(parts[::2], parts[1::2], strict=True)}


@cache
def departures(paper: str) -> str:
    """Return where our algorithm departs from a paper. The list lies beside its `algorithm.py`."""
    text = (_PACKAGE / "solvers" / paper / "departures.md").read_text(encoding="utf-8")
    _title, _, body = text.partition("\n")
    return body.strip()
