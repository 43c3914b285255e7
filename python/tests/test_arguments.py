"""The forms that arguments may take, and the advice on those that they may not."""

import pickle
from datetime import datetime
from fractions import Fraction
from pathlib import Path

import fairfront
import pandas as pd
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
FREIGHT = (EXAMPLES / "freight.csv", EXAMPLES / "freight_supplies.csv")


def test_flow_at_is_the_flow_of_that_corner():
    asked = {"by": ["money", "co2"], "pareto": True}
    r = pickle.loads(pickle.dumps(fairfront.cost_flow(*FREIGHT, **asked)))
    for position in (0, 1, Fraction(4, 3), len(r.front) - 1):
        corner = fairfront.cost_flow(*FREIGHT, **asked, corner=position + 1)
        assert r.flow_at(position) == corner.flows
    with pytest.raises(fairfront.Error, match="runs from 0"):
        r.flow_at(len(r.front))
    with pytest.raises(fairfront.Error, match="needs a front"):
        corner.flow_at(0)


def test_cost_flow_takes_its_limit_in_a_list():
    assert fairfront.cost_flow(*FREIGHT, by="money", limit=["co2<=450"]).values["co2"] == 450
    with pytest.raises(fairfront.Error, match="one limit"):
        fairfront.cost_flow(*FREIGHT, by="money", limit=["co2<=450", "money<=9"])


def test_a_fraction_of_a_second_misses_the_leg_that_just_left():
    times = {"depart": ["09:00", "09:30"], "arrive": ["10:00", "10:30"], "days": ["daily"] * 2}
    legs = fairfront.Timetable({"from": ["a", "a"], "to": ["b", "b"], **times})
    after = datetime(2026, 3, 2, 9, 0, 0, 1)
    assert fairfront.journey(legs, "a", "b", after=after, by="arrival").values == {"arrival": 5399}
    before = datetime(2026, 3, 2, 10, 29, 59, 999999)
    queries = pd.DataFrame({"from": "a", "to": "b", "after": after, "before": [before, None]})
    found = fairfront.journey(legs, queries=queries, by="arrival")
    assert [r.status for r in found] == ["infeasible", "optimal"]


def test_stations_may_be_a_series_or_a_table(roads):
    for stations in (
        pd.Series(["a"], name="node"),
        pd.Series(["a"]),
        fairfront.Table({"id": ["a"]}),
    ):
        r = fairfront.refuel(roads, "s", "t", by="toll", range=0.2, stations=stations)
        assert r.route["nodes"] == ["s", "a", "t"]


def test_sizes_and_percentages(roads, command):
    assert fairfront.path(roads, "s", "t", by="time", memory_limit="500G").status == "optimal"
    asked = {"mean": "toll", "variance": "time"}
    expected = fairfront.tree(roads, **asked, confidence=0.95).values
    assert fairfront.tree(roads, **asked, confidence="95%").values == expected
    line = "tree roads.csv --mean toll --variance time --confidence 95%"
    assert command(line)["values"] == expected


@pytest.mark.parametrize(
    ("keywords", "advice"),
    [
        ({"by": "toll,time"}, r"by=\['toll', 'time'\]"),
        ({"to": "(42.507, 1.521)"}, 'as text: "42.507,1.521"'),
        ({"stations": "a"}, r"stations=\['a'\]"),
        ({"memory_limit": "much"}, "not a size"),
        ({"time_limit": "1h"}, "must be a number"),
    ],
)
def test_advice_on_habits_of_the_shell(roads, keywords, advice):
    usual = {"from_": "s", "to": "t", "by": "toll", "range": 1, "stations": ["a"]}
    with pytest.raises(fairfront.Error, match=advice):
        fairfront.refuel(roads, **(usual | keywords))


def test_info_on_feeds_and_tables(command):
    feed, ward = EXAMPLES / "coast_feed", EXAMPLES / "ward.csv"
    assert fairfront.info(feed).trips == fairfront.info(fairfront.Timetable(feed)).trips > 0
    assert fairfront.info(ward, as_="table").rows == fairfront.info(fairfront.Table(ward)).rows == 7
    assert fairfront.staff(fairfront.read_table(ward)).values == fairfront.staff(ward).values


def test_a_table_keeps_its_ids_and_numbers():
    Path("n.csv").write_text("from;to;km\n007;7;1.234,5\n7;x;1.000\n")
    with pytest.warns(fairfront.InputWarning, match="'7' and '007'"):
        r = fairfront.path(fairfront.read_table("n.csv"), "007", "x", by="km")
    assert (r.route["nodes"], r.values) == (["007", "7", "x"], {"km": 2234.5})


def test_no_solution_has_no_route(roads):
    r = fairfront.path(roads, "t", "s", by="toll")
    assert (r.status, r.route) == ("infeasible", None)
    assert not hasattr(r, "ruote")
