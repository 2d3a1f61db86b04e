"""The modules of version 2.0.0 are still found under their names."""

import subprocess
import sys

from tools.harness import ROOT

RELEASED = {
    "arrays": "Floats",
    "chunks": "ChunkedRun",
    "constrained_objective": "ConstrainedObjective",
    "errors": "InputError",
    "formatting": "rounded",
    "global_random": "GlobalRandom",
    "history": "History",
    "limits": "BUDGET",
    "objective": "Objective",
    "option": "Option",
    "own_objective": "OwnObjective",
    "parsing": "read_number",
    "plugins": "load_plugin",
    "run": "Run",
    "scipy_style": "minimize",
    "threads": "one_thread",
    "watched": "WatchedRun",
}


def test_a_program_can_begin_with_an_import_from_a_released_module():
    imports = [f"from ants.{module} import {name}" for module, name in RELEASED.items()]
    program = [
        *imports,
        "import ants",
        *(f"assert ants.{module}.{name} is {name}" for module, name in RELEASED.items()),
        "print(Run is ants.Run, InputError is ants.errors.InputError)",
    ]
    printed = subprocess.check_output([sys.executable, "-c", "\n".join(program)], cwd=ROOT)
    assert printed.split() == [b"True", b"True"]
