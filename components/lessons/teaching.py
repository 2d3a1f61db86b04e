"""Reads a lesson from a link: a built-in lesson by its number, or one that a teacher wrote."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ants.common.errors import InputError
from ants.common.option import Option
from ants.runs.limits import BUDGET
from ants.solvers.scene import Role
from ants.solvers.setting import Setting
from ants.studies.identical import differing

from ..forms.controls import href
from ..forms.link import Fields, Link
from ..forms.problems import SOURCES
from .catalogue import BY_NUMBER, LESSONS, Lesson

LESSON: Option[int | None] = Option("lesson", "Lesson", int, None, 1, max(BY_NUMBER))
PAUSE: Option[int | None] = Option(
    "pause", "Pause at generation", int, None, 1, 20_000, "If this is empty, it plays to the end."
)
MAX_CHARACTERS = {"ask": 300, "notice": 600, "label": 40}
FIELDS = ("lesson", "pause", *MAX_CHARACTERS)
_SEEDS_OF_A_LESSON = 30
_FIELDS_THAT_KEEP_VALLEYS = {"seed", "solver", "budget", "shift"}
"""These fields can change while the depths of the valleys stay the same."""
_CONTROLS_AND_SURROGATES = ("Cc", "Cs")
_DIRECTION_CONTROLS = ("LRO", "RLO", "LRE", "RLE", "PDF", "LRI", "RLI", "FSI", "PDI")
_NOTICE_OF_ANOTHER_RUN = (
    "This is not the lesson's original run or pause. Compare the maps and the curves yourself. "
    "Which is ahead?"
)


def _read_text(name: str, text: str) -> str:
    """Return a teacher's text on one line, without characters that hide or reorder text."""
    spaced = " ".join(unicodedata.normalize("NFC", text).split())
    cleaned = "".join(
        character
        for character in spaced
        if unicodedata.category(character) not in _CONTROLS_AND_SURROGATES
        and unicodedata.bidirectional(character) not in _DIRECTION_CONTROLS
    )
    limit = MAX_CHARACTERS[name]
    if len(cleaned) > limit:
        raise InputError(
            f"{name} may have {limit} characters at most, but it has {len(cleaned):,}."
        )
    return cleaned


def _panel_name(setting: Setting, lesson_labels: dict[Setting, str]) -> str:
    """Return the lesson's label for a setting, or an empty text if none fits.

    A label stands for the parameters in which the lesson's panels differ.
    """
    same_solver = [other for other in lesson_labels if other.solver is setting.solver]
    keys = differing(same_solver)
    for other in same_solver:
        if all(setting.value(key) == other.value(key) for key in keys):
            label = lesson_labels[other]
            return label if other == setting else f"{label}, edited"
    return ""


def _fields_of(lesson: Lesson) -> Fields:
    query = f"{lesson.settings}&seed={lesson.seed}&seeds={_SEEDS_OF_A_LESSON}"
    parts = [field.partition("=") for field in query.split("&")]
    return [(name, text) for name, _, text in parts]


def _add_lesson_fields(link: Link, lesson: Lesson) -> None:
    """Add those of the lesson's fields that the link does not set itself."""
    in_link = {"function" if name in SOURCES else name for name, _ in link.fields}
    fields = _fields_of(lesson)
    if lesson.follow:
        fields.append(("follow", "on"))
    link.fields += [(name, text) for name, text in fields if name not in in_link]


@dataclass(frozen=True)
class Teaching:
    """Holds what a link says about its lesson. `ask` is a teacher's question."""

    number: int | None = None
    ask: str = ""
    notice: str = ""
    pause: int | None = None
    labels: tuple[str, ...] = ()

    @classmethod
    def read(cls, link: Link) -> "Teaching":
        """Read the lesson. A built-in one adds its settings to a link that names no solver."""
        number = link.value(LESSON)
        if number and not BY_NUMBER[number].is_available:
            link.errors["link"] = f"Lesson {number} needs an algorithm that a plugin has replaced."
            number = None
        if number and not link.all("solver"):
            _add_lesson_fields(link, BY_NUMBER[number])
        ask = link.one("ask", partial(_read_text, "ask"))
        notice = link.one("notice", partial(_read_text, "notice"))
        labels = [
            link.attempt(f"label.{index}", text, partial(_read_text, "label")) or ""
            for index, text in enumerate(link.each("label"))
        ]
        while labels and not labels[-1]:
            labels.pop()
        return cls(number, ask or "", notice or "", link.value(PAUSE), tuple(labels))

    def fields(self) -> Fields:
        texts = {"lesson": self.number, "ask": self.ask, "notice": self.notice, "pause": self.pause}
        labels = [("label", label) for label in self.labels]
        return [(name, str(value)) for name, value in texts.items() if value] + labels

    @property
    def _lesson(self) -> Lesson | None:
        """Return the built-in lesson, unless a teacher's text takes its place."""
        return BY_NUMBER[self.number] if self.number and not (self.ask or self.notice) else None

    def names(self, solvers: Sequence[Setting]) -> list[str]:
        """Return a name for each panel, or an empty text where the lesson has none."""
        lesson_labels = {}
        if self.number:
            lesson = BY_NUMBER[self.number]
            texts = Link(_fields_of(lesson)).all("solver")
            lesson_labels = dict(zip(map(Setting.read, texts), lesson.labels, strict=True))
        return [
            self.label(index) or _panel_name(setting, lesson_labels)
            for index, setting in enumerate(solvers)
        ]

    def speaks_of(self, role: Role) -> bool:
        """Return whether the card's text needs a role on the maps."""
        if self._lesson:
            return role.label in self._lesson.roles
        return role.label.casefold() in f"{self.ask} {self.notice}".casefold()

    def label(self, panel: int) -> str:
        """Return the name that a teacher gave to a panel, or an empty text."""
        return self.labels[panel] if panel < len(self.labels) else ""

    def card(self, run: Fields) -> dict[str, Any] | None:
        """Return what the lesson's card shows. `run` holds the settings that are on the screen."""
        lesson = self._lesson
        if lesson is None:
            if not (self.ask or self.notice):
                return None
            return {"own": True, "ask": self.ask, "notice": self.notice, "pause": self.pause}
        original = {_canonical(field) for field in _fields_of(lesson)}
        if "budget" not in lesson.settings:
            original.add(("budget", str(BUDGET.default)))
        changed = {name for name, _ in original.symmetric_difference(run)} - {"seeds"}
        pause = self.pause or lesson.pause
        # The notice is about one moment of one run. The finding holds whatever the seed is.
        is_original = not changed and pause == lesson.pause
        edited = bool(changed - {"seed"})
        return {
            "title": lesson.title,
            "setup": lesson.setup,
            "ask": lesson.question,
            "choices": lesson.labels,
            "pause": pause,
            "notice": lesson.notice if is_original else _NOTICE_OF_ANOTHER_RUN,
            "answer": lesson.answer,
            "finding": lesson.finding,
            "found": None if changed - _FIELDS_THAT_KEEP_VALLEYS else lesson.found,
            "asksForLast": lesson.asks_for_last,
            "attempt": lesson.attempt,
            "edited": edited,
            "restart": href("", [("lesson", lesson.number)]),
            "next": _next_link(lesson),
            "links": [(label, href("") + address) for label, address in lesson.links],
        }


def _next_link(lesson: Lesson) -> tuple[str, str]:
    """Return the label and the address of what follows a lesson."""
    for following in LESSONS[LESSONS.index(lesson) + 1 :]:
        if following.is_available:
            return "Next lesson", href("", [("lesson", following.number)])
    return "All lessons", href("learn")


def _canonical(field: tuple[str, str]) -> tuple[str, str]:
    """Return a field as the server writes it, so that equal settings have equal texts."""
    name, text = field
    return (name, str(Setting.read(text))) if name == "solver" else field
