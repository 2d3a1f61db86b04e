import re

import numpy as np
import pytest

import ants
from ants.solvers import ANT_SOLVERS
from ants.watched import WatchedRun


@pytest.mark.parametrize("solver", [solver.name for solver in ANT_SOLVERS])
def test_a_sentence_points_at_what_it_names(solver):
    run, frames = WatchedRun(ants.benchmark("rastrigin"), solver, 10_000, 1), []

    def check(frame):
        labels = " ".join(label for layer in frame.named for label in layer.labels or ())
        assert frame.idle or labels or run.done, frame.sentence
        for number in re.findall(r"\b[Aa]nts? (\d+)", frame.sentence):
            assert re.search(rf"Ant {number}\b", labels), (frame.sentence, labels)
        frames.append(frame)

    with np.errstate(all="ignore"):
        while not run.done and run.generation < 60:
            run.next_frames(check, each_phase=True)
    assert len(frames) > 40
