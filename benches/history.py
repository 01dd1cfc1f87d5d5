"""Writes long sales histories, and measures how fast they are read and how soon they are refused."""

import math
import os
import random
import statistics
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from process import Stockfront

LOCATIONS = [f"Depot {number}" for number in range(10)]
ITEMS = [f"SKU-{number:06}" for number in range(5_000)]
PAIRS = [(item, location) for item in ITEMS for location in LOCATIONS]
# Whole weeks, so that no line is dropped.
DAYS = [date(2024, 1, 1) + timedelta(days) for days in range(104 * 7)]

MOST_ROWS = 50_000_000
MOST_BYTES = 4 << 30


@dataclass(frozen=True)
class Style:
    """How an export is written."""

    name: str
    headings: str
    line: str
    encoding: str


PLAIN = Style("4 columns", "date,item,location,quantity", "{date},{item},{location},{quantity}", "utf-8")
AWKWARD = Style(
    "9 quoted columns, Windows-1252, decimal commas",
    "Order;Order date;Customer;SKU;Warehouse;Qty;UoM;Status;Price",
    '"4500012345";"{date}";"Müller & Söhne";"{item}";"{location}";"{quantity},0";"EA";"shipped";"12,50"',
    "cp1252",
)


def write_tables(folder: Path) -> None:
    """One plant that supplies every item to every depot."""
    tables = {
        "items": ["item,Lead time (days),unit_cost", *(f"{item},14,10" for item in ITEMS)],
        "lanes": ["from,to,Transit time (days)", *(f"Plant,{location},3" for location in LOCATIONS)],
        "settings": ["key,value", "defaults.service_level,0.95"],
    }
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n")


def write_history(file: Path, lines: int, style: Style) -> list[int]:
    """Order lines by date, each for a random pair. Gives the first pair's sum in each week."""
    draw, weeks = random.Random(1), [0] * (len(DAYS) // 7)
    with file.open("w", encoding=style.encoding) as out:
        out.write(style.headings + "\n")
        for number, day in enumerate(DAYS):
            count = lines * (number + 1) // len(DAYS) - lines * number // len(DAYS)
            sales = list(zip(draw.choices(PAIRS, k=count), draw.choices(range(1, 21), k=count)))
            weeks[number // 7] += sum(quantity for pair, quantity in sales if pair is PAIRS[0])
            line = style.line.replace("{date}", f"{day}" if style is PLAIN else f"{day:%d.%m.%Y}") + "\n"
            out.writelines(
                line.format(item=pair[0], location=pair[1], quantity=units) for pair, units in sales
            )
    return weeks


def check_figures(stockfront: Stockfront, folder: Path, weeks: list[int]) -> None:
    stages = stockfront.measure("convert", folder).result["stages"]
    demands = {stage["id"]: stage["demand"] for stage in stages if "demand" in stage}
    found = demands["@".join(PAIRS[0])]
    mean, sd = statistics.mean(weeks) / 7, statistics.stdev(weeks) / math.sqrt(7)
    if len(demands) != len(PAIRS) or not (
        math.isclose(found["mean"], mean) and math.isclose(found["sd"], sd)
    ):
        raise SystemExit(f"the history is misread: {len(demands)} pairs, and {found} for {mean} and {sd}")


def refusal(stockfront: Stockfront, folder: Path, limit: str) -> str:
    """The time until `check` names the limit."""
    start = time.perf_counter()
    run = subprocess.run([stockfront.binary, "check", folder], capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if run.returncode != 2 or limit not in run.stderr:
        raise SystemExit(f"the limit of {limit} is not named: {run.stderr}")
    return f"{seconds:.2f} s"


def history(stockfront: Stockfront) -> Iterator[list[str]]:
    yield ["History", "Lines", "File", "Time", "Memory"]
    folder = stockfront.scratch / "tables"
    folder.mkdir()
    write_tables(folder)
    file = folder / "history.csv"

    def size() -> str:
        return f"{file.stat().st_size >> 20:,} MiB"

    for style, lines in [(PLAIN, 1_000_000), (PLAIN, 10_000_000), (AWKWARD, 10_000_000)]:
        check_figures(stockfront, folder, write_history(file, lines, style))
        run = stockfront.measure("check", folder, repeats=3)
        yield [style.name, f"{lines:,}", size(), f"{run.seconds:.1f} s", f"{run.mebibytes:.0f} MiB"]

    million = f"{DAYS[0]},{ITEMS[0]},{LOCATIONS[0]},1\n" * 1_000_000
    millions = MOST_ROWS // 1_000_000 + 1
    with file.open("w") as out:
        out.writelines([PLAIN.headings + "\n", *[million] * millions])
    yield ["Too many rows: refused", f"{millions},000,000", size(), refusal(stockfront, folder, "rows"), ""]
    os.truncate(file, MOST_BYTES + (1 << 20))
    yield ["Too large: refused", "", size(), refusal(stockfront, folder, "GiB"), ""]
