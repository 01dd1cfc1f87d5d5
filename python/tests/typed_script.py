"""A user's script, which `test_typing.py` gives to mypy. It is not run."""

from typing import Literal, assert_type

import stockfront
from stockfront import rows, site


def right(network: stockfront.Network) -> None:
    plan = network.solve()
    assert_type(plan.status, rows.Status)
    assert_type(plan.cost, float | None)
    assert_type(plan.stages[0]["safety_stock"], float)
    assert_type(plan.stages[0].get("location"), str | None)
    assert_type(plan.stages[0].get("returns", [])[0]["synchronised"], bool)
    assert_type(plan.conflict["stages"], list[str])
    assert_type(plan.by("item").sums[0]["name"], str | None)
    assert_type(network.front()[0].plan.stages, list[rows.StagePlan])
    assert_type(network.check().stages, int)
    assert_type(network.check().history, str)
    assert_type(network.check().warnings[0]["message"], str)
    assert_type(network.verify().points[0]["verdict"], Literal["agree", "differ", "not proved"])
    assert_type(network.evaluate(plan).violations, list[str])
    assert_type(network.simulate(plan).stages[0]["fill_rate"], float)
    assert_type(network.compare().changes[0]["from"], str)
    assert_type(network.compare().changes[0]["after"]["cost"], float)
    assert_type(network.sensitivity().improvements[0]["saving"], float | None)
    assert_type(network.export("model.lp").files[0]["size"]["rows"], int)
    assert_type(network.report(), str)
    assert_type(network.report("page.html"), None)


def right_at_one_site(push: site.Push) -> None:
    assert_type(push.levels[0]["level"], int)
    assert_type(site.reorder("schemes.yaml").schemes[0]["recycled"], site.Policy | None)
    assert_type(site.bullwhip(tp=3, tr=3, return_fraction=0.3).bullwhip, float)


def wrong(network: stockfront.Network, result: stockfront.Result) -> None:
    """Strict mypy fails on an `ignore` that is not needed, so each line must have just that error."""
    print(result.anything)  # type: ignore[attr-defined]
    print(network.solve().cots)  # type: ignore[attr-defined]
    print(network.front().completed)  # type: ignore[attr-defined]
    print(network.compare().chnages)  # type: ignore[attr-defined]
    print(site.reorder("schemes.yaml").scheme)  # type: ignore[attr-defined]
    print(network.solve().stages[0]["safety_stok"])  # type: ignore[typeddict-item]
    print(network.solve().status == "optimum")  # type: ignore[comparison-overlap]
    print(len(network.check().stages))  # type: ignore[arg-type]
    print(network.sensitivity().cost + 1)  # type: ignore[operator]
