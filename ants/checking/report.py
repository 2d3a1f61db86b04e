"""What the check has found out about one algorithm."""

from dataclasses import dataclass, field
from typing import Literal

from ..studies.trial import Outcome

Level = Literal["ok", "warning", "broken"]
"""A weak or an unusual algorithm gets a warning. A broken one fails, or cannot be repeated."""
LEVELS: tuple[Level, ...] = ("ok", "warning", "broken")


@dataclass(frozen=True)
class Finding:
    check: str
    level: Level
    text: str
    details: tuple[str, ...] = ()
    """More evidence, with one line for each function."""
    links: dict[str, str] = field(default_factory=dict)
    """The addresses of the pages that show the evidence, by their labels."""


@dataclass
class Report:
    file: str
    algorithm: str = ""
    """Its name. This is empty if the file could not be loaded."""
    findings: list[Finding] = field(default_factory=list)
    contest: dict[str, list[Outcome]] = field(default_factory=dict)
    """Its runs on each of the functions by which algorithms are ranked."""
    algorithms_in_file: int = 0

    @property
    def label(self) -> str:
        return f"{self.algorithm} in {self.file}" if self.algorithm else self.file

    @property
    def level(self) -> Level:
        """The worst level of its findings."""
        return max((finding.level for finding in self.findings), key=LEVELS.index, default="ok")
