"""Each call against the command line, the reference optima and stockpyl."""

import json
import warnings
from pathlib import Path

import pytest
import stockfront

DATA = Path(__file__).resolve().parents[2] / "tests/data"
CASES = [
    (DATA / folder / name, optima)
    for folder in ["cases", "practice"]
    for name, optima in json.loads((DATA / folder / "optima.json").read_text()).items()
]
pytestmark = pytest.mark.filterwarnings("ignore::stockfront.StockfrontWarning")


@pytest.mark.parametrize(("path", "optima"), CASES, ids=[path.stem for path, _ in CASES])
def test_a_reference_case_has_its_optima_and_the_json_of_the_command(command, path, optima):
    network = stockfront.read(path)
    for limit, optimum in optima.items():
        plan = network.solve(float(limit))
        assert plan.status == ("infeasible" if optimum is None else "optimal")
        assert plan.cost == (None if optimum is None else pytest.approx(optimum, rel=1e-7))
    assert plan.to_dict() == command("solve", path, "--service-time", limit)


def test_each_call_gives_the_json_of_its_command(command, root, tmp_path):
    path = root / "instances/distributor"
    network = stockfront.read(path)
    plan = network.solve(1)
    plan.to_pandas().to_csv(tmp_path / "plan.csv", index=False)
    change = "*@Lyon.demand.sd*=0.5"
    for result, *arguments in [
        (network.front(0, 4, 2), "front", "--from", 0, "--to", 4, "--step", 2),
        (network.check(), "check"),
        (network, "convert"),
        (network.solve().by("location"), "solve", "--by", "location"),
        (network.evaluate(plan, by="item"), "evaluate", tmp_path / "plan.csv", "--by", "item"),
        (
            network.simulate(periods=500, seed=3, history=True),
            "simulate",
            "--periods",
            500,
            "--seed",
            3,
            "--history",
        ),
        (network.compare(), "compare"),
        (network.changed(change).compare(), "compare", "--set", change),
        (
            network.sensitivity(candidates=3, targets=[0.9]),
            "sensitivity",
            "--candidates",
            3,
            "--targets",
            0.9,
        ),
    ]:
        assert result.to_dict() == command(arguments[0], path, *arguments[1:]), arguments


def test_generate_and_the_site_models_agree_with_the_command(command, root):
    drawn = stockfront.generate(30, "dense", costs="cumulative", lots=0.2, seed=4)
    options = "--stages 30 --shape dense --costs cumulative --lots 0.2 --seed 4"
    assert drawn.to_dict() == command("generate", *options.split())

    def flags(keywords):
        return [part for name, value in keywords.items() for part in ["--" + name.replace("_", "-"), value]]

    push = {"demand_rate": 10, "return_rate": 4, "manufacturing_time": 4, "remanufacturing_time": 2}
    push |= {"review_period": 5, "holding_cost": 0.8, "returned_holding_cost": 0.4, "backorder_cost": 16}
    push |= {"cycles": 2000}
    assert stockfront.site.push(**push).to_dict() == command("site", "push", *flags(push))
    rule = {"ti": 4, "tp": 3, "tr": 3, "return_fraction": 0.3}
    assert stockfront.site.bullwhip(**rule).to_dict() == command("site", "bullwhip", *flags(rule))
    schemes = root / "instances/site/wang-koo.yaml"
    assert stockfront.site.reorder(schemes).to_dict() == command("site", "reorder", schemes)


def test_a_plan_is_taken_in_every_form(tmp_path):
    network = stockfront.example("electronics")
    plan = network.solve(10)
    (tmp_path / "plan.json").write_text(json.dumps(plan.to_dict()))
    frames = [
        plan.to_pandas(),
        plan.to_pandas().set_index("id"),
        plan.to_polars(),
        plan.to_polars().to_arrow(),
    ]
    for form in [plan, tmp_path / "plan.json", *frames]:
        assert network.evaluate(form).cost == pytest.approx(plan.cost)
    assert network.evaluate(network.front(to=12), 10).cost == plan.cost
    assert network.solve(10, start=plan, time_limit=0).cost == plan.cost
    with pytest.raises(stockfront.PlanError, match="the plan"):
        network.evaluate({"nowhere": 0})


def test_scenarios_files_and_outside_solvers(tmp_path):
    network = stockfront.example("minner-1")
    compared = network.compare({"slower": network.changed("*.time+=1")})
    assert "slower" in repr(compared)
    network.export(tmp_path / "model.lp", formulation="layered", tighten=True)
    assert "Tightened" in (tmp_path / "model.lp").read_text()
    network.report(tmp_path / "page.html", title="<Mine>")
    assert (tmp_path / "page.html").read_text() == network.report(title="<Mine>")
    network.save(tmp_path / "network.xlsx")
    assert stockfront.read(tmp_path / "network.xlsx").to_dict() == network.to_dict()
    nonlinear = network.solve(solver="scip", formulation="paper", nonlinear=True)
    assert (nonlinear.status, nonlinear.cost) == ("optimal", pytest.approx(network.solve().cost))


def test_bench_starts_its_workers_from_the_package(command, root):
    runs = command("bench", root / "instances/minner-1.yaml", "--solver", "native,microlp")["runs"]
    assert [run["ending"] for run in runs] == ["solved", "solved"]


@pytest.mark.parametrize("name", ["example_6_3", "example_6_5", "figure_6_14", "problem_6_7", "problem_6_9"])
def test_stockpyl_finds_the_same_cost_on_its_own_instances(name):
    with warnings.catch_warnings(action="ignore"):
        from stockpyl.gsm_tree import optimize_committed_service_times
        from stockpyl.instances import load_instance

        _, cost = optimize_committed_service_times(load_instance(name))
    assert stockfront.from_stockpyl(load_instance(name)).solve().cost == pytest.approx(cost, rel=1e-8)
