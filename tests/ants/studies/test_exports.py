import csv

import pytest

import ants


@pytest.mark.filterwarnings("ignore")
def test_iohinspector_finds_every_run_and_value(tmp_path):
    import iohinspector

    problems = ["rastrigin", ants.benchmark("de_jong"), ants.formula("x/2 + |y|", [(0, 1)] * 3)]
    findings = ants.compare(
        problems, ["api:ants=5", "gaco"], runs=3, budget=400, seed=10**6, workers=1
    )
    findings.to_ioh(tmp_path / "ioh")
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path / "ioh"))
    data = manager.load(monotonic=False, include_meta_data=True)
    assert len(manager.overview) == 18
    for cell in (cell for cells in findings.cells() for cell in cells):
        for instance, outcome in enumerate(cell.outcomes, 1):
            run = {"function_name": cell.function, "algorithm_name": str(cell.setting)}
            rows = data.filter(**run, instance=instance).sort("evaluations")
            values = dict(outcome.improvements.tolist()) | {400: outcome.fun}
            expected = {at: float(cell.measured(value)) for at, value in values.items()}
            assert dict(rows.select("evaluations", "raw_y").rows()) == expected


@pytest.mark.filterwarnings("ignore")
def test_iohinspector_scores_a_solved_bbob_function_under_its_own_number(tmp_path):
    import iohinspector

    ants.compare("bbob_f2", ["cmaes", "random"], runs=3, budget=2000, workers=1).to_ioh(tmp_path)
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path))
    data = manager.load(monotonic=True, include_meta_data=True)
    assert set(data["function_id"]) == {2}
    scores = iohinspector.metrics.get_aocc(
        iohinspector.metrics.transform_fval(data, ub=100), 2000, free_vars=["algorithm_name"]
    ).set_index("algorithm_name")["AOCC"]
    assert scores["cmaes"] > 3 * scores["random"]


@pytest.mark.filterwarnings("ignore")
def test_iohinspector_loads_a_study_in_which_one_algorithm_found_no_feasible_point(tmp_path):
    import iohinspector

    def corner(f, bounds, rng):
        f(bounds[:, 0])

    problem = ants.formula("x + y", [(0, 1)] * 2, subject_to="x + y >= 0.5")
    ants.compare(problem, [corner, "de"], runs=2, budget=100, workers=1).to_ioh(tmp_path)
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path))
    assert set(manager.load(include_meta_data=True)["algorithm_name"]) == {"de"}


def test_users_text_stays_text():
    findings = ants.compare(
        ants.formula("=|x_1|^2*π", [(0, 1)]), "random", runs=2, budget=5, workers=1
    )
    assert next(csv.DictReader(findings.to_csv().splitlines()))["function"] == "'=|x_1|^2*π"
    assert r"| =\|x_1\|^2\*π |" in findings.to_markdown()
    assert r"=\textbar{}x\_1\textbar{}\textasciicircum{}2{*}$\pi$ &" in findings.to_latex()
