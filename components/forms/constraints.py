"""Reads the constraints that a user types from a link, and builds their controls."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from dash import html

from ants.common.errors import InputError
from ants.problems.constraints import MAX_CONSTRAINTS
from ants.problems.problem_spec import ProblemSpec

from .controls import edit_button, one_line, reading, row, text_box
from .dimensions import DIM
from .link import Link

FIELD = "subject_to"
_HINT = "Type an inequality or an equation, such as x^2 + y^2 <= 1, y = x^2 or 0 <= x + y <= 2."


def read_constraints(link: Link, problem_specs: list[ProblemSpec]) -> list[ProblemSpec]:
    """Add the link's constraints to every problem spec.

    A constraint that is refused keeps its text, in a control after those that were accepted.
    """
    texts = link.all(FIELD)
    if not texts:
        return problem_specs
    with suppress(InputError):
        return _with_constraints(problem_specs, texts)
    # At least one is refused, so they are now added one at a time.
    refused = []
    for text in texts:
        try:
            problem_specs = _with_constraints(problem_specs, [text])
        except InputError as error:
            refused.append((text, str(error)))
    for index, (text, cause) in enumerate(refused, len(problem_specs[0].subject_to)):
        link.refuse(f"{FIELD}.{index}", text, cause)
    return problem_specs


def _with_constraints(problem_specs: list[ProblemSpec], texts: list[str]) -> list[ProblemSpec]:
    subject_to = (*problem_specs[0].subject_to, *(text.strip() for text in texts))
    if len(set(subject_to)) < len(subject_to):
        raise InputError("This constraint is already in the list.")
    changed = [replace(problem_spec, subject_to=subject_to) for problem_spec in problem_specs]
    dims = []
    for problem_spec in changed:
        try:
            dims.append(problem_spec.build().dim)
        except InputError as error:
            if len(changed) > 1:
                raise InputError(f"For {problem_spec.bare_title}: {error}") from None
            raise
    if max(dims) > DIM.high:
        raise InputError(f"A problem may have {DIM.high:.0f} variables at most.")
    return changed


def constraint_controls(link: Link, problem_specs: Sequence[ProblemSpec]) -> Any:
    """Return a box for each constraint, and an empty one in which to type another."""
    texts = problem_specs[0].subject_to
    constraints = problem_specs[0].build().constraints
    built_in_count = len(constraints) - len(texts)
    rows = [
        _row(link, index, text, constraints[built_in_count + index].tex)
        for index, text in enumerate(texts)
    ]
    numbers = [name.removeprefix(f"{FIELD}.") for name in link.typed if name.startswith(FIELD)]
    refused = sorted(
        int(number) for number in numbers if number.isdecimal() and int(number) >= len(texts)
    )
    rows += [_row(link, index) for index in refused]
    if not refused and len(texts) < MAX_CONSTRAINTS:
        rows.append(_row(link, len(texts)))
    if len(problem_specs) > 1:
        heading = "Every function is subject to"
    elif built_in_count:
        heading = "Also subject to"
    else:
        heading = "Subject to"
    return html.Div([html.Div(heading if texts else None), html.Div(rows)], id="constraints")


def _row(link: Link, index: int, text: str = "", tex: str = "") -> Any:
    """Return the row of one constraint.

    The empty box has the same parts as the others, so it keeps the focus when it is filled.
    """
    control = f"{FIELD}.{index}"
    label = f"Constraint {index + 1}"
    is_empty = not text and control not in link.typed
    box = text_box(
        link,
        control,
        one_line(text),
        placeholder="+ Add a constraint",
        aria_label="Add a constraint" if is_empty else label,
    )
    remove = None if is_empty else edit_button(f"Remove {label.lower()}", control, "", "icon close")
    field = row(link, control, None, box, remove, hint=_HINT if is_empty else "")
    is_read = tex and control not in link.typed
    return html.Div(
        [field, reading(control, tex) if is_read else None], className="constraint wide"
    )
