"""What a Python user takes for granted."""

import doctest
import importlib
import multiprocessing
import pickle
import signal
import threading

import pytest
import stockfront
from stockfront import Network, SettingError

pytestmark = pytest.mark.filterwarnings("ignore::stockfront.NetworkWarning")


@pytest.fixture
def hard():
    """No solve of it ends in a test's time."""
    return stockfront.generate(400, "dense", costs="cumulative", returns=0)


@pytest.mark.parametrize("module", ["", ".network", ".results", ".site", ".sources"])
def test_the_examples_in_the_docstrings_hold(module):
    failed, tried = doctest.testmod(importlib.import_module("stockfront" + module))
    assert tried and not failed


def test_messages_name_keywords_and_point_at_the_caller():
    shop = {"id": "shop", "time": 0.25, "holding_cost": 3, "safety_factor": 2, "demand": {"mean": 9, "sd": 2}}
    with pytest.warns(stockfront.NetworkWarning, match='time_step="auto"') as caught:
        Network.from_dict({"stages": [shop]})
    assert caught[0].filename == __file__
    network = Network.from_dict({"stages": [shop]}, time_step="auto")
    assert network.solve().cost == 6
    for keywords, error, words in [
        ({"solver": "native", "formulation": "paper"}, SettingError, 'solver="microlp"|solver="highs"'),
        ({"solver": "abacus"}, SettingError, '"native"'),
        ({"gap": 1}, SettingError, "`gap` is 1"),
        ({"service_time": float("nan")}, SettingError, "`service_time`"),
        ({"time_limit": -1}, SettingError, "time_limit"),
        ({"threads": 0}, SettingError, "threads"),
        ({"time_limit": "soon"}, TypeError, "time_limit"),
        ({"timelimit": 1}, TypeError, "time_limit"),
    ]:
        with pytest.raises(error, match=words) as raised:
            network.solve(**keywords)
        assert "--" not in str(raised.value)
    with pytest.raises(stockfront.InputError, match="nowhere"):
        network.changed("nowhere.time=1")
    with pytest.raises(stockfront.InputError, match="absent.yaml"):
        stockfront.read("absent.yaml")


def test_a_time_out_is_never_hidden(hard):
    with pytest.warns(stockfront.ResultWarning, match="not proved"):
        plan = hard.solve(time_limit=0.1)
    assert (plan.status, plan.stopped) == ("feasible", "time limit")
    assert plan.bound < plan.cost


def test_ctrl_c_keeps_the_best_plan_while_other_threads_run(hard):
    # The timer is Python code, so it only runs if the solve has released the GIL.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        hard.solve()
    plan = caught.value.result
    assert plan.stopped == "interrupted"
    assert hard.evaluate(plan).cost == plan.cost


def test_a_callback_sees_the_progress_and_can_end_the_work(hard):
    seen = []

    def watch(progress):
        seen.append(progress)
        if len(seen) == 4:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        hard.solve(progress=watch)
    assert seen[0].cost >= seen[3].cost > seen[3].bound >= seen[0].bound
    seen.clear()
    stockfront.example("minner-1").front(to=1, progress=seen.append)
    assert max(progress.done for progress in seen) == seen[-1].total == 2


def test_networks_results_and_errors_pickle():
    network = stockfront.example("distributor").changed("*.time+=1")
    for thing in [network, network.solve(), network.front(to=2), network.compare()]:
        copy = pickle.loads(pickle.dumps(thing))
        assert (copy.to_dict(), repr(copy)) == (thing.to_dict(), repr(thing))
    copy = pickle.loads(pickle.dumps(network))
    assert copy.compare().to_dict() == network.compare().to_dict()
    assert (
        copy.simulate(history=True, periods=200).to_dict()
        == network.simulate(history=True, periods=200).to_dict()
    )
    with pytest.raises(stockfront.InputError) as caught:
        Network.from_tables(stages={"id": ["a"], "time": [-1]})
    assert pickle.loads(pickle.dumps(caught.value)).faults == caught.value.faults != []


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_can_solve_after_its_parent_has():
    network = stockfront.example("electronics")
    front = network.front(to=8)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(network.front, (0, 8)).get(timeout=60).to_dict() == front.to_dict()


def test_results_show_as_tables_and_pictures_in_which_text_stays_text():
    shop = {"id": "<script>$x$", "time": 4, "holding_cost": 3, "demand": {"mean": 9, "sd": 2}}
    network = Network.from_dict({"name": "<b>", "defaults": {"safety_factor": 2}, "stages": [shop]})
    plan, front = network.solve(), network.front()
    for page in [plan._repr_html_(), front._repr_html_()]:
        assert "<table>" in page and "image/svg+xml" in page
        assert "<script>" not in page and "<b>" not in page
    assert "Optimal: cost 24" in repr(plan)
    assert plan.to_pandas().loc[0, "cost"] == plan.to_polars()[0, "cost"] == 24
    assert list(front.plot().lines[0].get_ydata()) == list(front.to_pandas()["cost"])
    assert len(front.to_pandas("plans")) == len(front) == 5
