"""The usual causes of errors whose own messages do not name them."""

import re

BOUNDS = "bounds has a row for each variable, so write low, high = bounds.T."
OTHER_PROCESS = (
    "f counts the evaluations, so it cannot be sent to another process. "
    "Pass all the points in one call, or use threads."
)
_UNGUARDED = 'A plugin runs whenever it is loaded, so put this under if __name__ == "__main__".'
_HINTS = (
    # A pattern for the error's type and message, one for the user's line, and the hint.
    (
        r"ValueError.* is read-only$",
        "",
        "If this is self.low or self.high, change a copy, such as self.high.copy().",
    ),
    ("EOFError", r"input\(", "Nobody can answer input() here, so use a parameter instead."),
    ("values to unpack", r"^\s*\w+, *\w+ *= *bounds\s*(#|$)", BOUNDS),
    ("'Evaluator' object", "", "The first argument is the function f, and the second is bounds."),
    (
        "frozen_instance",
        r"self\.p\.",
        "Parameters cannot be changed. Copy this one to an attribute of self in start.",
    ),
    ("SystemExit", "parse_args", _UNGUARDED),
    ("No module named 'ants_plugin_", r"compare\(|sweep\(", _UNGUARDED),
    ("no known parent package", "", "A plugin is not part of a package, so leave out the dot."),
    (
        "pickle .*__main__",
        "",
        "If your code starts processes of its own, make the study with workers=1.",
    ),
)


def usual_cause(error: BaseException, line: str) -> str:
    """Return what a user has probably done, if anything is known. `line` is the user's last one."""
    message = f"{type(error).__name__}: {error}"
    for of_message, of_line, hint in _HINTS:
        if re.search(of_message, message) and re.search(of_line, line):
            return hint
    # A library may have replaced our error with one of its own.
    is_hidden = OTHER_PROCESS in str(error.__cause__ or error.__context__)
    return OTHER_PROCESS if is_hidden and OTHER_PROCESS not in message else ""
