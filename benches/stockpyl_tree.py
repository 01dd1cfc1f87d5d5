"""Solves a generated tree with stockpyl's dynamic program."""

import json
import time
from pathlib import Path
from statistics import NormalDist

from stockpyl.gsm_tree import optimize_committed_service_times
from stockpyl.supply_chain_network import network_from_edges


def solve(path: Path) -> tuple[float, float]:
    """The least cost, and the seconds that the solve alone took."""
    instance = json.loads(path.read_text())
    stages = dict(enumerate(instance["stages"]))
    number = {stage["id"]: index for index, stage in stages.items()}
    demands = {index: stage["demand"] for index, stage in stages.items() if "demand" in stage}
    tree = network_from_edges(
        [(number[arc["from"]], number[arc["to"]]) for arc in instance["arcs"]],
        processing_time={index: int(stage["time"]) for index, stage in stages.items()},
        local_holding_cost={index: stage["holding_cost"] for index, stage in stages.items()},
        demand_bound_constant=NormalDist().inv_cdf(instance["defaults"]["service_level"]),
        external_outbound_cst=dict.fromkeys(demands, 0),
        demand_type=dict.fromkeys(demands, "N"),
        mean={index: demand["mean"] for index, demand in demands.items()},
        standard_deviation={index: demand["sd"] for index, demand in demands.items()},
    )
    start = time.perf_counter()
    _, cost = optimize_committed_service_times(tree)
    return float(cost), time.perf_counter() - start
