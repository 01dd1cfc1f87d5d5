"""What the Python package adds to a solve, and how fast it takes a data frame."""

import statistics
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from process import Stockfront

LINES = 1_000_000
ITEMS = 1_000
LOCATIONS = 5
DAYS = 728


def median_seconds(call: Callable[[], object], repeats: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(repeats))


def python(_: Stockfront) -> Iterator[list[str]]:
    import numpy as np
    import pandas as pd
    import polars as pl
    import stockfront

    warnings.simplefilter("ignore", stockfront.StockfrontWarning)
    yield ["Job", "Time"]
    # The solve itself takes a few microseconds, so this bounds what Python adds.
    smallest = stockfront.generate(1, "serial", returns=0)
    yield [
        "A solve of one stage, which bounds what Python adds to a call",
        f"{1e3 * median_seconds(smallest.solve, 5001):.2f} ms",
    ]

    network = stockfront.generate(4000)

    def solve_all(pool: ThreadPoolExecutor, count: int) -> None:
        list(pool.map(lambda _: network.solve(threads=1), range(count)))

    with ThreadPoolExecutor(2) as pool:
        for count, job in [
            (1, "One solve of 4,000 stages on one thread"),
            (2, "Two such solves on two Python threads"),
        ]:
            yield [job, f"{median_seconds(partial(solve_all, pool, count), 5):.2f} s"]

    draw = np.random.default_rng(1).integers
    items = np.array([f"item {item}" for item in range(ITEMS)])
    locations = np.array([f"site {location}" for location in range(LOCATIONS)])
    history = {
        "date": np.datetime64("2024-01-01") + draw(DAYS, size=LINES),
        "item": items[draw(ITEMS, size=LINES)],
        "location": locations[draw(LOCATIONS, size=LINES)],
        "quantity": draw(1, 20, size=LINES),
    }
    catalogue = {"item": items, "lead_time": [10] * ITEMS, "unit_cost": [5] * ITEMS}
    settings = {"period": "day", "service_level": 0.95, "holding_rate": 0.25}

    def loading(frame: object) -> float:
        return median_seconds(
            lambda: stockfront.Network.from_tables(history=frame, items=catalogue, settings=settings), 5
        )

    for name, frame in [("pandas", pd.DataFrame(history)), ("Polars", pl.DataFrame(history))]:
        yield [f"A million history lines for 5,000 pairs, from {name}", f"{loading(frame):.2f} s"]
