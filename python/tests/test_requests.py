"""The keywords against the options of the commands, which the library declares once for both."""

import inspect
import re
import subprocess
import sys
import typing

import numpy
import pytest
import stockfront
from stockfront import Network, SettingError, SettingWarning, site

pytestmark = pytest.mark.filterwarnings("error::stockfront.SettingWarning")

COMMAND_LINE_ONLY = {"init", "example", "bench", "schema", "completions", "help"}
# Where a result goes, and what a terminal shows meanwhile.
PRINTING = {"format", "output", "plot", "sketch", "no_sketch", "quiet", "verbose", "help"}
# `Plan.by` sums a plan, and a suite is a folder of files.
ELSEWHERE = {"solve": {"by", "all"}, "generate": {"suite"}}
SPELLINGS = {"from": "from_", "level": "levels"}
OPERANDS = {"self", "path", "scenarios", "schemes", "progress"}


def help_of(command):
    line = [sys.executable, "-m", "stockfront", *command.split(), "--help"]
    return subprocess.run(line, capture_output=True, text=True, check=True).stdout


def commands(parent=""):
    listed = help_of(parent).split("Commands:\n")[1].split("\n\n")[0]
    for name in re.findall(r"^  (\S+)", listed, re.MULTILINE):
        if name == "site":
            yield from commands(name)
        elif name not in COMMAND_LINE_ONLY:
            yield f"{parent} {name}".strip()


def options(command):
    flags = re.findall(r"^  (?:-\w, |    )--([\w-]+)", help_of(command), re.MULTILINE)
    names = {flag.replace("-", "_") for flag in flags} - PRINTING - ELSEWHERE.get(command, set())
    return {SPELLINGS.get(name, name) for name in names}


def keywords(function):
    names = set()
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind is parameter.VAR_KEYWORD:
            names |= set(typing.get_args(parameter.annotation)[0].__annotations__)
        else:
            names.add(name)
    return names - OPERANDS


@pytest.mark.parametrize("command", list(commands()))
def test_a_signature_has_the_options_of_its_command(command):
    if command.startswith("site "):
        offered = keywords(getattr(site, command.removeprefix("site ")))
    elif command == "generate":
        offered = keywords(stockfront.generate)
    elif command == "convert":
        offered = keywords(stockfront.read)
    else:
        offered = keywords(getattr(Network, command)) | keywords(stockfront.read)
    # The command takes its plan as an argument without a name.
    assert offered - ({"plan"} if command == "evaluate" else set()) == options(command)


@pytest.fixture
def network():
    return stockfront.example("minner-1")


def test_reprice_without_a_plan_warns_at_the_callers_line(network):
    with pytest.warns(SettingWarning, match="`reprice` has no effect without a `plan`") as caught:
        simulated = network.simulate(periods=100, reprice=True)
    assert [warning.filename for warning in caught] == [__file__]
    assert simulated.to_dict() == network.simulate(periods=100).to_dict()
    network.simulate(network.solve(), periods=100, reprice=True, threads=1)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("solver", "native"),
        ("relax", True),
        ("formulation", "paper"),
        ("encoding", "logarithmic"),
        ("breakpoints", 4),
        ("big_m", 50),
        ("tighten", True),
        ("time_limit", 5),
        ("gap", 7),
    ],
)
def test_an_option_for_solving_warns_beside_a_plan(network, name, value):
    plan = network.solve()
    with pytest.warns(SettingWarning, match=f"`{name}` cannot be used with `plan`"):
        simulated = network.simulate(plan, periods=100, **{name: value})
    assert simulated.to_dict() == network.simulate(plan, periods=100).to_dict()


@pytest.mark.parametrize(("shape", "name"), [("tree", "layers"), ("dense", "layers"), ("serial", "density")])
def test_an_option_of_another_shape_warns(shape, name):
    with pytest.warns(SettingWarning, match=f'`{name}` applies to shape="layered"'):
        drawn = stockfront.generate(12, shape, **{name: 3})
    assert drawn.to_dict() == stockfront.generate(12, shape).to_dict()


def test_a_page_under_the_name_of_another_kind_of_file_warns(network, tmp_path):
    with pytest.warns(SettingWarning, match="end the name in .html"):
        network.report(tmp_path / "page.pdf", front_only=True)
    assert (tmp_path / "page.pdf").read_text() == network.report(front_only=True)


def test_options_that_contradict_each_other_are_refused(network, tmp_path):
    with pytest.raises(SettingError, match="`distribution` cannot be used with `history`"):
        network.simulate(history=True, distribution="gamma")
    with pytest.raises(SettingError, match="`service_time` cannot be used with a range"):
        network.export(tmp_path / "model.lp", 1, to=2)
    push = {"demand_rate": 10, "return_rate": 4, "manufacturing_time": 4, "remanufacturing_time": 2}
    push |= {"review_period": 5, "holding_cost": 0.8, "returned_holding_cost": 0.4}
    for costs in [{}, {"backorder_cost": 16, "backorder_cost_per_day": 1}]:
        with pytest.raises(SettingError, match="`backorder_cost_per_day`"):
            site.push(**push, **costs)


def test_values_are_taken_as_python_has_them(network):
    least = network.front()[-1].plan.cost
    assert network.solve(float("inf"), time_limit=float("inf"), gap=None).cost == pytest.approx(least)
    assert (
        network.solve(numpy.float32(2), threads=numpy.int64(1), relax=numpy.False_).cost
        == network.solve(2).cost
    )
    assert len(network.sensitivity(candidates=0, targets=numpy.array([0.9])).targets) == 1
    assert network.simulate(periods=10, distribution="Negative_Binomial").distribution == "negative_binomial"
    one, several = (stockfront.example("minner-1", set=change) for change in ["1.time=9", ("1.time=9",)])
    assert one.to_dict() == several.to_dict() != network.to_dict()


def test_a_value_that_does_not_fit_names_its_keyword(network):
    for call, error, words in [
        (lambda: network.simulate(seed=-1), TypeError, "seed cannot be -1"),
        (lambda: network.simulate(periods=1.5), TypeError, "periods cannot be 1.5"),
        (lambda: network.front(from_="0"), TypeError, "from_ cannot be '0'"),
        (lambda: network.solve(solver=3), TypeError, "solver cannot be 3"),
        (lambda: network.solve(relax="yes"), TypeError, "relax cannot be 'yes'"),
        (lambda: network.solve(by="item"), TypeError, 'no keyword "by"'),
        (lambda: network.solve(threads=-1), SettingError, "threads is -1"),
        (lambda: network.solve(solver="own"), SettingError, "give one of"),
        (lambda: network.changed("1.time"), SettingError, "there is no value"),
        (lambda: stockfront.example("minner-1", time_step="fine"), TypeError, "time_step cannot be 'fine'"),
        (lambda: stockfront.example("minner-1", charset="morse"), SettingError, "give a character set"),
        (lambda: site.bullwhip(tp=None, tr=3, return_fraction=0.3), TypeError, "tp is missing"),
    ]:
        with pytest.raises(error, match=words):
            call()


@pytest.mark.parametrize("charset", ["windows-1250", ["utf-8", "windows-1250"]])
def test_a_charset_may_be_the_last_of_a_list(tmp_path, charset):
    file = tmp_path / "network.yaml"
    stage = "{id: Łódź, time: 1, holding_cost: 1, service_level: 0.9, demand: {mean: 5, sd: 1}}"
    file.write_bytes(f"stages: [{stage}]".encode("windows-1250"))
    assert stockfront.read(file, charset=charset).solve().stages[0]["id"] == "Łódź"
