"""Measures the figures of docs/benchmarks.md, and prints them as Markdown tables."""

import argparse
import csv
import math
import os
import shlex
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from history import history
from package import python
from process import Run, Stockfront, cores

ROOT = Path(__file__).resolve().parent.parent
ELECTRONICS = ROOT / "instances/electronics.yaml"
SEEDS = range(1, 6)

Table = Iterator[list[str]]


def duration(seconds: float) -> str:
    return f"{float(f'{seconds * 1000:.2g}'):g} ms" if seconds < 0.1 else f"{seconds:.3g} s"


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise SystemExit(fault)


def data(folder: str, pattern: str) -> list[Path]:
    """Third-party networks; none if STOCKFRONT_DATA is not set."""
    root = os.environ.get("STOCKFRONT_DATA")
    if not root:
        print(f"skipped: {folder} needs STOCKFRONT_DATA", file=sys.stderr)
    return sorted(Path(root, folder).glob(pattern)) if root else []


def proved(run: Run) -> Run:
    require(run.result.get("complete") or run.result.get("status") == "optimal", "a result is not proved")
    return run


def totals(job: str, runs: list[Run]) -> list[str]:
    plans = sum(len(run.result.get("points", [run])) for run in runs)
    seconds, peak = sum(run.seconds for run in runs), max(run.mebibytes for run in runs)
    return [job, f"{plans:,}", duration(seconds), f"{peak:.0f} MiB"]


def native(stockfront: Stockfront) -> Table:
    yield ["Job", "Plans proved", "Time", "Memory"]
    yield totals("Electronics front", [proved(stockfront.measure("front", ELECTRONICS, repeats=21))])
    if chains := data("willems", "*.xml"):
        with (ROOT / "tests/data/expected/willems-optima.csv").open() as file:
            optima = {row["chain"]: float(row["cost"]) for row in csv.DictReader(file)}
        runs = [proved(stockfront.measure("solve", chain, "--threads", 1, repeats=5)) for chain in chains]
        for chain, run in zip(chains, runs):
            require(math.isclose(run.result["cost"], optima[chain.stem], rel_tol=1e-7), f"{chain} is off")
        yield totals(f"{len(chains)} Willems chains, one core", runs)
        yield totals("Their whole fronts", [proved(stockfront.measure("front", chain)) for chain in chains])
    for network in data("large", "*.yaml"):
        yield totals(f"`{network.stem}`", [proved(stockfront.measure("solve", network, repeats=3))])


def practice(stockfront: Stockfront) -> Table:
    yield ["Job", "Plans proved", "Time", "Memory"]

    def solves(files: list[Path], *options: str) -> list[Run]:
        return [
            proved(stockfront.measure("solve", file, "--threads", 1, *options, repeats=3)) for file in files
        ]

    fill_rate = ["--set", "*.fill_rate=0.98"]
    if chains := data("willems", "*.xml"):
        with (ROOT / "tests/data/expected/willems-random-times.csv").open() as file:
            names = {row["chain"] for row in csv.DictReader(file)}
        late, options = [chain for chain in chains if chain.stem in names], ["--stage-times", "random"]
        yield totals(f"{len(late)} chains with random times", solves(late, *options))
        yield totals(
            "Their whole fronts", [proved(stockfront.measure("front", file, *options)) for file in late]
        )
        gamma = ["--set", "defaults.distribution=gamma"]
        for job, options in [("a 98% fill rate", fill_rate), ("that and gamma", fill_rate + gamma)]:
            runs = solves(chains, *options)
            yield totals(f"{len(chains)} chains with {job}", runs)
            yield totals("The slowest of them", [max(runs, key=lambda run: run.seconds)])
    if tables := data(".", "adventureworks"):
        yield totals("AdventureWorks, from its tables", solves(tables))
        slow = ["--set", "defaults.distribution=negative_binomial"]
        yield totals("The same, negative binomial with a 98% fill rate", solves(tables, *fill_rate, *slow))


def electronics(stockfront: Stockfront) -> Table:
    yield ["Formulation on HiGHS", "Plans proved", "Time", "Memory"]
    for formulation in ["paper", "compact"]:
        run = stockfront.measure("front", ELECTRONICS, "--solver", "highs", "--formulation", formulation)
        yield totals(f"`{formulation}`", [proved(run)])


def rivals(stockfront: Stockfront) -> Table:
    names = {"indexed": "HiGHS, `indexed`", "layered": "HiGHS, `layered`", "toulbar2": "toulbar2"}
    yield ["Chain", "Stages", "Native", *names.values(), "Best rival, as a multiple"]
    instances = data("willems", "*.xml") or [ELECTRONICS]
    toulbar2 = "toulbar2=" + shlex.join([sys.executable, str(ROOT / "examples/methods/with_toulbar2.py")])
    options = ["--solver", "native,highs", "--formulation", "indexed,layered", "--method", toulbar2]
    runs = stockfront.bench(*instances, *options, "--time-limit", 30, shards=cores())
    for instance in instances:
        here = [run for run in runs if Path(run["instance"]) == instance]
        by_name = {run["formulation"] or run.get("own", {}).get("name", "native"): run for run in here}
        ours, theirs = by_name["native"], [by_name[name] for name in names]
        require(ours["ending"] == "solved", f"{instance} is not proved")
        done = [run for run in theirs if run["ending"] == "solved"]
        require(all(math.isclose(run["cost"], ours["cost"], rel_tol=1e-6) for run in done), "costs differ")
        times = [
            duration(run["seconds"]) if run in done else run["ending"].replace("_", " ") for run in theirs
        ]
        ratio = min((run["seconds"] for run in done), default=30) / ours["seconds"]
        multiple = f"{'' if done else 'over '}{float(f'{ratio:.2g}'):,.0f}"
        yield [instance.stem, f"{ours['stages']:,}", duration(ours["seconds"]), *times, multiple]


def stockpyl(stockfront: Stockfront) -> Table:
    from stockpyl_tree import solve

    yield ["200 stages", "Native", "stockpyl", "Ratio"]
    for shape in ["tree", "assembly", "distribution"]:
        tree = stockfront.generate("--shape", shape, "--stages", 200, "--returns", 0)
        runs = [stockfront.bench(tree, "--solver", "native")[0] for _ in range(5)]
        ours = statistics.median(run["seconds"] for run in runs)
        cost, theirs = solve(tree)
        require(math.isclose(cost, runs[0]["cost"], rel_tol=1e-7), f"stockpyl has {cost} for the {shape}")
        yield [shape, duration(ours), duration(theirs), f"{float(f'{theirs / ours:.2g}'):,.0f}"]


def scaling(stockfront: Stockfront) -> Table:
    yield ["Stages", "Gap asked", "Met", "Median time", "Longest", "Memory"]
    for gap, sizes in [("1e-3", [1_000, 10_000, 100_000]), ("1e-7", [1_000, 10_000])]:
        for stages in sizes:
            networks = [stockfront.generate("--stages", stages, "--seed", seed) for seed in SEEDS]
            runs = [stockfront.measure("solve", file, "--gap", gap, "--time-limit", 60) for file in networks]
            met = sum(run.result["status"] == "optimal" for run in runs)
            times = [run.seconds for run in runs]
            figures = [duration(statistics.median(times)), duration(max(times))]
            peak = f"{max(run.mebibytes for run in runs):.0f} MiB"
            yield [f"{stages:,}", gap, f"{met} of {len(runs)}", *figures, peak]


def hard(stockfront: Stockfront) -> Table:
    yield ["Network", "Cost", "Gap", "Time", "Dearer after 3 s"]
    networks = {f"`{file.stem}`": file for file in data("hard", "*.yaml")}
    for options in [
        "--stages 10000 --costs cumulative",
        "--stages 1000 --density 4",
        "--shape dense --stages 200 --returns 0 --costs cumulative",
        "--shape dense --stages 500 --returns 0 --costs cumulative",
    ]:
        networks[f"`{options}`"] = stockfront.generate(*options.split())
    for name, file in networks.items():
        early, run = (stockfront.measure("solve", file, "--time-limit", seconds) for seconds in [3, 30])
        cost, gap = run.result["cost"], run.result["gap"]
        figures = [f"{cost:,.0f}", "proved" if run.result["status"] == "optimal" else f"{gap:.2%}"]
        yield [name, *figures, duration(run.seconds), f"{early.result['cost'] / cost - 1:.2%}"]


PARTS: dict[str, Callable[[Stockfront], Table]] = {
    part.__name__: part
    for part in [native, practice, electronics, rivals, stockpyl, scaling, hard, history, python]
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="a release build with the feature highs")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(PARTS)} (default: all)")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"no part {', '.join(sorted(unknown))}; choose from {', '.join(PARTS)}")
    for name in arguments.parts or PARTS:
        print(f"\n## {name}\n")
        with tempfile.TemporaryDirectory() as scratch:
            for index, row in enumerate(PARTS[name](Stockfront(arguments.binary.resolve(), Path(scratch)))):
                print("|", " | ".join(row), "|", flush=True)
                if index == 0:
                    print("|---" + "|--:" * (len(row) - 1) + "|")


if __name__ == "__main__":
    main()
