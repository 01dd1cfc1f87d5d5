"""The notebooks, the manual's code, and the recipe for many machines."""

import os
import re
import runpy
import signal

import nbclient
import nbformat
import pytest
import stockfront
from dask.distributed import Client, LocalCluster

pytestmark = pytest.mark.filterwarnings("ignore::stockfront.StockfrontWarning")


@pytest.mark.parametrize("name", ["planner", "researcher"])
def test_a_notebook_runs(root, tmp_path, name):
    notebook = nbformat.read(root / f"examples/python/{name}.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in data for data in shown)
    assert any("<table" in data.get("text/html", "") for data in shown)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_code_of_the_manual_runs(root, tmp_path, monkeypatch, page):
    blocks = re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.DOTALL)
    assert blocks
    monkeypatch.chdir(tmp_path)
    exec("\n".join(blocks), {})  # noqa: S102 - the manual is ours


def test_scenarios_on_a_cluster_outlive_a_worker(root):
    recipe = runpy.run_path(str(root / "examples/python/on_dask.py"))
    network = stockfront.example("distributor")
    scenarios = {f"sd x {step}": [f"*.demand.sd*={1 + step / 1000}"] for step in range(2000)}
    scenarios["misspelt"] = ["nowhere.time=1"]
    cluster = LocalCluster(n_workers=3, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        workers, rows = list(client.run(os.getpid).values()), {}
        for row in recipe["solve_scenarios"](client, network, scenarios):
            rows[row["scenario"]] = row
            if len(rows) == 1:
                os.kill(workers[0], signal.SIGKILL)
    assert rows.keys() == scenarios.keys()
    assert "nowhere" in rows.pop("misspelt")["error"]
    base = network.solve().cost
    for name in rows:
        step = int(name.split()[-1])
        assert (rows[name]["status"], rows[name]["cost"]) == (
            "optimal",
            pytest.approx(base * (1 + step / 1000)),
        )
