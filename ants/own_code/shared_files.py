"""Notices a function whose runs in several workers would overwrite each other's files."""

import logging
import re

from ..problems import Problem
from .outside_state import OutsideState

_STARTING_A_PROGRAM = {"subprocess", "system", "Popen", "check_call", "check_output"}
_WRITING = re.compile(r"open|write\w*|save\w*|dump|to_csv")
_OWN_FILES = re.compile("tempfile|Temporary|mk[sd]temp|getpid|uuid")


def warn_of_shared_files(problem: Problem) -> None:
    """Judge by the names in the function's code, because it must not be called for this."""
    if problem.built_in:
        return
    names = OutsideState(problem.function).names
    passes_files = names & _STARTING_A_PROGRAM and any(map(_WRITING.fullmatch, names))
    if passes_files and not any(map(_OWN_FILES.search, names)):
        logging.getLogger("ants").warning(
            "%s seems to pass files to another program. Several runs are made at once in the "
            "same folder, so give each call its own files with tempfile, or use workers=1.",
            problem.name,
        )
