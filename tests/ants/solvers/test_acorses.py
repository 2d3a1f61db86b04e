import numpy as np
import pytest

import ants


def test_a_generation_costs_2m_plus_1_and_shrinks_both_lengths():
    run = ants.Run(ants.benchmark("sphere"), "acorses:jump=2", seed=1)
    for _ in range(200):
        run.step()
    solver = run.solver
    assert run.result().nfev == 200 * 41
    assert (solver.alpha, solver.beta) == pytest.approx((2 * 0.99**200, 0.5 * 0.99**200))
    assert solver.region[1] - solver.best == pytest.approx([100 * 0.99**200] * 2)


@pytest.mark.parametrize(("formula", "way"), [("-x - y", 1), ("x + y", -1)])
def test_the_probe_decides_the_way_of_every_jump(solver_of, formula, way):
    solver = solver_of("acorses:jump=0.01", ants.formula(formula, [(1, 9), (1, 9)]))
    solver.scatter()
    solver.probe()
    assert solver.probed[0] == pytest.approx(np.minimum(1.01 * solver.best, 9))
    solver.jump()
    steps = way * (solver.new - solver.old)
    assert ((steps >= 0) & (steps <= 0.01)).all()


def test_the_other_rule_jumps_toward_the_best(solver_of):
    solver = solver_of("acorses:direction=toward")
    solver.scatter()
    solver.probe()
    best = solver.best
    solver.jump()
    assert ((solver.new - solver.old) * (best - solver.old) >= 0).all()


def test_the_pheromone_follows_its_equations_and_steers_nothing(solver_of):
    solver = solver_of("acorses")
    solver.scatter()
    solver.deposit()
    assert solver.tau == pytest.approx(0.1 * 100 + 0.01 * solver.best_value)
    problem = ants.benchmark("rastrigin")
    ends = {ants.minimize(problem, None, s, 999, 1).fun for s in ("acorses", "acorses:deposit=1")}
    assert len(ends) == 1
