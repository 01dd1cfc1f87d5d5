"""The keywords that many calls share. Each means what the command line's option of that name means."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypedDict

Label = Literal["item", "location", "group"]


class Progress(NamedTuple):
    """Where a call stands. A single solve gives the last four fields, and other calls `done` and `total`."""

    seconds: float
    done: int | None = None
    total: int | None = None
    cost: float | None = None
    bound: float | None = None
    gap: float | None = None
    nodes: int | None = None


class ReadOptions(TypedDict, total=False):
    """How to read a network."""

    set: str | Sequence[str]
    without_returns: Literal["external", "all"]
    time_step: float | Literal["auto"]
    demand_at: Literal["ends", "all"]
    stage_times: Literal["random", "mean"]
    holding_rate: float
    chain: int
    instance: str
    column: str | Sequence[str]
    dates: Literal["dmy", "mdy"]
    decimal: Literal["point", "comma"]
    charset: str


class ModelOptions(TypedDict, total=False):
    """Which model to write, and the budget."""

    formulation: Literal["paper", "compact", "indexed", "layered"]
    encoding: Literal["incremental", "multiple-choice", "logarithmic", "sos2"]
    breakpoints: int
    big_m: float
    nonlinear: bool
    tighten: bool
    time_limit: float
    gap: float
    threads: int
    progress: Callable[[Progress], object]


class SolveOptions(ModelOptions, total=False):
    """Which solver to use, its model, and its budget."""

    solver: Literal[
        "native", "enumerate", "highs", "microlp", "cbc", "glpk", "scip", "gurobi", "cplex", "xpress"
    ]
    relax: bool


class Reporter:
    """Hands the extension's reports to a callback. The standings of several solves would mingle."""

    def __init__(self, callback: Callable[[Progress], object], is_single: bool) -> None:
        self.callback, self.is_single, self.start = callback, is_single, time.monotonic()

    def counted(self, done: int, total: int) -> None:
        self.callback(Progress(time.monotonic() - self.start, done, total))

    def stands(self, cost: float, bound: float, gap: float, nodes: int) -> None:
        if self.is_single:
            self.callback(Progress(time.monotonic() - self.start, None, None, cost, bound, gap, nodes))


def keywords_of(arguments: Mapping[str, Any], *apart: str, is_single: bool = False) -> dict[str, Any]:
    """The keywords of a call as the extension takes them, so that its signature is their only list.

    `arguments` is the call's `locals()` before it has any of its own. Those `apart` are passed in another way.
    """
    skipped = {"self", "options", *apart}
    # A debugger may add names of its own.
    keywords = {name: value for name, value in arguments.items() if name not in skipped and name[0] != "_"}
    keywords.update(arguments.get("options", {}))
    if keywords.get("progress") is not None:
        keywords["progress"] = Reporter(keywords["progress"], is_single)
    return keywords
