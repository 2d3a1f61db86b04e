import json

import numpy as np
import pytest
from scipy.stats import friedmanchisquare

import ants
from ants import cli
from ants.studies.ranking import friedman, pair_p, rank, ranks_of
from tests.ants.studies.test_statistics import cell

# Demšar (2006), Table 6: the ranks of four variants of C4.5 on 14 data sets.
DEMSAR = np.array([
    [4, 3, 2, 1], [1, 2, 3, 4], [4, 1, 2, 3], [4, 1, 3, 2], [4, 2, 3, 1], [1, 2.5, 4, 2.5],
    [3, 2, 4, 1], [2.5, 2.5, 4, 1], [4, 3, 2, 1], [2.5, 2.5, 2.5, 2.5], [4, 2.5, 1, 2.5],
    [3, 2, 4, 1], [4, 1, 2, 3], [3, 1, 4, 2],
])  # fmt: skip
SIX = ["sphere", "ackley", "beale", "branin", "griewank", "rosenbrock"]


def test_demsars_worked_example():
    assert (ranks_of(10 * DEMSAR) == DEMSAR).all()
    assert DEMSAR.mean(axis=0) == pytest.approx([3.143, 2.000, 2.893, 1.964], abs=5e-4)
    statistic, p = friedman(DEMSAR)
    ties = 1 - (3 * (2**3 - 2) + 4**3 - 4) / (14 * (4**3 - 4))
    assert statistic * ties == pytest.approx(9.28, abs=0.005), "He does not correct for ties."
    assert (statistic, p) == pytest.approx(tuple(friedmanchisquare(*DEMSAR.T)))
    against_first = [pair_p(DEMSAR, 0, other) for other in (3, 1, 2)]
    assert against_first == pytest.approx([0.016, 0.019, 0.607], abs=0.002)


def test_solvers_that_always_tie_do_not_differ():
    assert friedman(ranks_of(np.full((6, 3), np.inf))) == (0, 1)


def test_a_ranking_begins_with_the_leader_and_its_mean_rank():
    ranking = rank([[cell("api", 0), cell("pso", 1)]] * 2)
    assert ranking.text.startswith("API has the best mean rank (1) over 2 functions.")


def test_a_ranking_states_ties():
    solved = [cell("api", 0), cell("de", 1e-9)]
    assert rank([solved] * 6).text == (
        "The algorithms tie on all 6 functions, because every median error reaches the "
        "target of 1e-8."
    )
    ranking = rank([[*solved, cell("pso", 1)]] * 9)
    assert ranking.text.endswith("API and DE clearly beat PSO.")
    assert ranking.pairs[-1].text == "API and DE tie on every function."


def test_a_ranking_says_who_wins_overall_in_every_export():
    findings = ants.compare(SIX, ["random", "de", "cmaes"], runs=3, budget=900, workers=1)
    ranking = findings.ranking()
    assert (ranking.solvers, ranking.mean_ranks[0]) == (["random", "de", "cmaes"], 3)
    assert "CMA-ES clearly beats Random." in ranking.text
    assert [pair.clear for pair in ranking.pairs] == [True, False, False]
    for text in (findings.to_markdown(), findings.to_latex(), str(findings)):
        assert all(words in text for words in ("Mean rank", "Friedman", "Ackley"))
        assert "ackley" not in text
    assert findings.to_csv().splitlines()[1].split(",")[-4:-2] == ["3.0", "3.0"]


def test_few_functions_get_ranks_but_no_test_and_one_gets_neither(capsys):
    line = "compare --function sphere --solver de --solver random --runs 2 --budget 300"
    assert cli.main([*line.split(), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["ranking"] is None
    assert cli.main([*line.split(), "--function", "beale"]) == 0
    assert "Too few functions for Friedman's test" in capsys.readouterr().out
