"""Takes a pasted formula apart: its goal, its heading, its named terms and its result."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from .source import Source
from .vocabulary import FUNCTIONS

_NAME = r"[^\W\d]\w*"
_UNDER = r"\s*_\s*(?:\{[^{}]*\}|\w)"
_GOAL = re.compile(
    rf"\s*(?:(min|max)imi[sz]e\b(?:{_UNDER})?|(min|max)(?:{_UNDER}|(?=\s*:|\s+[^\s(\[{{])))\s*:?"
)
_FUNCTION = re.compile(
    r"\s*(?:def\s+\w+\s*\(([^()]*)\)\s*(?:->[^:]*)?:"
    r"|(?:[\w.]+\s*=\s*)?function\s*(?:\[?\s*\w+\s*\]?\s*=\s*)?\w*\s*\(([^()]*)\)(?:\s*\{)?"
    rf"|{_NAME}\s*\(([^()]*)\)\s*\{{(?=\s*(?:\n|return)))"
)
_LAMBDA = re.compile(
    r"\s*(?:\w+\s*=\s*)?(?:@\s*\(([^()]*)\)|lambda\s([^:]*):|\(([^()]*)\)\s*[-=]>|(\w+)\s*[-=]>)"
)
_HEADING = re.compile(r"\s*(?:(\w+?(?:_\{\w+\})?)\s*(?:\(([^()]*)\)\s*)?)?:?=(?!=)")
_UNPACKING = re.compile(rf"\s*[(\[]?({_NAME}(?:\s*,\s*{_NAME})+)[)\]]?\s*=(?!=)")


@dataclass
class Statements:
    result: Source
    goal: str = ""
    names: list[str] = field(default_factory=list)
    """The variables, if a heading lists them."""
    typed_names: list[str] = field(default_factory=list)
    """The same names, with the capital letters that were typed."""
    terms: list[tuple[list[Source], list[Source]]] = field(default_factory=list)
    """Each definition's names and values. One value for several names is unpacked."""
    in_a_function: bool = False


def statements(source: Source) -> Statements:
    """Return the goal, the variables, the named terms and the result of a formula."""
    found = Statements(source)
    if goal := _GOAL.match(source.text):
        source[: goal.end()].refuse_any(
            r"[<>=\[(]|\.\.(?!\.)", "A range cannot stand here. Set the box, or add a constraint."
        )
        found.goal = goal[1] or goal[2]
        source = source[goal.end() :]
    if heading := _FUNCTION.match(source.text) or _LAMBDA.match(source.text):
        _read_names(found, source[slice(*heading.span(heading.lastindex or 0))])
        found.in_a_function = heading.re is _FUNCTION
        end = source.closer(heading.end() - 1) if heading[0].endswith("{") else len(source.text)
        source[end + 1 :].refuse_any(r"[^\s;]", "This text comes after the end of the function.")
        source = source[heading.end() : end]
    source.refuse_any(
        r"(?m)^ *(for|while)\s|^ *(if|elif|else)\b.*:\s*($|return)|\s[-+*]=",
        "A formula cannot contain loops or if statements. Write sum(…) or “a if c else b” instead.",
    )
    main, *clauses = source.split(r"[,\s]\s*(?:where|with)\s+(?!\()")
    lines = _lines(source[main])
    for clause in clauses:
        parts = source.split(r",|;|\band\b|\n", clause.start, clause.stop)
        definitions = [_trimmed(source[part]) for part in parts if source.text[part].strip()]
        lines = [*lines[:-1], *definitions, *lines[-1:]]  # The result stays last.
    for line, following in pairwise(lines):
        _read_term(found, line, following)
    found.result = _result(found, lines[-1] if lines else source[:0])
    return found


def _lines(source: Source) -> list[Source]:
    """Return the statements.

    A line continues the one before it if it starts with an operator, or if that ends with one.
    """
    parts: list[slice] = []
    for part in source.split(r"[\n;]"):
        text = source.text[part]
        if text.strip() in ("", "end", "endfunction", "."):
            continue
        if parts and _continues(source, parts[-1], part):
            part = slice(parts.pop().start, part.stop)
        parts.append(part)
    return [_trimmed(source[part]) for part in parts]


def _continues(source: Source, before: slice, line: slice) -> bool:
    if ";" in source.text[before.stop : line.start]:
        return False
    if source.text[before].rstrip()[-1] in "-+*/^=,?:&":
        return True
    return bool(re.match(r"\s*([-+*/^)]|else\b)", source.text[line]))


def _trimmed(line: Source) -> Source:
    text = line.text.rstrip()
    if text.endswith((".", ",")):
        text = text[:-1]
    return line[: len(text)]


def _read_term(found: Statements, line: Source, following: Source) -> None:
    if several := _UNPACKING.match(line.text):
        names = [line[part] for part in line.split(",", *several.span(1))]
        found.terms.append((names, [line[part] for part in line.split(",", several.end())]))
    elif (heading := _HEADING.match(line.text)) and heading[1] and heading[2] is None:
        found.terms.append(([line[slice(*heading.span(1))]], [line[heading.end() :]]))
    else:
        cause = "This looks like a second formula. Give only one, or join them with an operator."
        following.refuse(cause, len(following.text) - len(following.text.lstrip()))


def _result(found: Statements, line: Source) -> Source:
    if returned := re.match(r"\s*return\b", line.text):
        return line[returned.end() :]
    while heading := _HEADING.match(line.text):
        if heading[2] and not found.names:
            _read_names(found, line[slice(*heading.span(2))])
        line = line[heading.end() :]
        if not re.match(r"\s*[fg]\s*\([^()]*\)\s*=", line.text):
            break
    return line


def _read_names(found: Statements, listed: Source) -> None:
    """Read the arguments in a heading.

    `x_1, …, x_n` names no variable, and an argument with a default is a named term.
    """
    if re.match(r"\s*x_?\{?\d.*\.\.\.", listed.text):
        return
    arguments = listed.split("[,;]") if listed.text.strip() else []
    for part in arguments:
        name, *default = listed.split("=", part.start, part.stop)
        if default:
            found.terms.append(([listed[name]], [listed[default[0].start : part.stop]]))
        else:
            found.names.append(name_of(listed[name]))
            found.typed_names.append(name_of(listed[name].with_capitals()))
    if not all(re.fullmatch(_NAME, name) for name in found.names):
        listed.refuse("The function's arguments must be names, as in f(x, y) =.")
    if len(set(found.names)) < len(found.names) or set(found.names) & {*FUNCTIONS, "pi"}:
        listed.refuse("Each of the function's arguments needs a different name.")


def name_of(source: Source) -> str:
    """Return a name without any type after it, and with `x_{1}` written as `x_1`."""
    return re.sub(r"[{}]|:.*", "", source.text).strip()
