"""Input that could be taken in two ways is read as meant, warned of, or refused."""

import os
import pickle
import re
import subprocess
from array import array
from pathlib import Path

import fairfront
import networkx as nx
import numpy as np
import pandas as pd
import pytest

PIPES = {"from": [9, 9, 9, 9], "to": [0, 1, 2, 3], "capacity": [50] * 4, "km": [1] * 4}
LEGS = "from,to,depart,arrive,days\na,b,09:00,10:00,daily\n"
TRIP = {"from_": "a", "to": "b", "after": "2026-03-02T08:00", "by": "arrival"}


def amounts(result):
    return {share["node"]: share["exact"]["amount"] for share in result.shares}


def test_the_name_of_a_series_says_what_it_holds():
    claims = pd.Series({2: 10, 3: 5})
    assert amounts(fairfront.share(PIPES, 9, claims.rename("Demand"))) == {2: 10, 3: 5}
    assert amounts(fairfront.share(PIPES, 9, claims.rename("weight"), supply=60)) == {2: 40, 3: 20}
    assert amounts(fairfront.share(PIPES, 9, pd.Series([2, 3], name="node"))) == {2: 50, 3: 50}
    supplies = pd.Series({9: 4, 2: -4})
    assert fairfront.cost_flow(PIPES, supplies, by="km").values == {"km": 4}
    assert fairfront.cost_flow(PIPES, by="km", nodes=supplies.rename("supply")).values == {"km": 4}
    with pytest.warns(fairfront.InputWarning, match="opposite"):
        assert fairfront.cost_flow(PIPES, -supplies.rename("demand"), by="km").values == {"km": 4}
    assert fairfront.centers(PIPES, 1, by="km", sites=pd.Series([9])).sites == [9]


@pytest.mark.parametrize(
    "ask",
    [
        lambda: fairfront.share(PIPES, 9, pd.Series([2, 3])),
        lambda: fairfront.share(PIPES, 9, pd.Series([2, 3], name="people")),
        lambda: fairfront.cost_flow(PIPES, pd.Series({9: 1, 2: -1}, name="need"), by="km"),
        lambda: fairfront.path(PIPES, 9, 2, by="km", avoid=pd.Series([False, True])),
        lambda: fairfront.min_range(
            PIPES, 9, by="km", stations=pd.Series({2: 1, 3: 0}).rename_axis("node")
        ),
        lambda: fairfront.staff(pd.Series([1, 2, 3], name="period")),
    ],
)
def test_an_unclear_series_is_refused(ask):
    with pytest.raises(fairfront.Error, match="Series"):
        ask()


def test_labelled_numbers_go_to_their_criteria():
    ways = {"from": ["s", "s"], "to": ["t", "t"], "a": [1, 3], "b": [3, 1]}
    goal = pd.Series({"b": 3, "a": 1})
    r = fairfront.cost_flow(ways, {"s": 1, "t": -1}, by=["a", "b"], near=goal, norm=1)
    assert r.values == {"a": 1, "b": 3, "distance": 0}


def arcs_with(column):
    return {"network": f"from,to,money,{column}\na,b,1,0\n", "supplies": "node,supply\na,1\nb,-1\n"}


def sinks_with(columns):
    cells = ",1" * len(columns.split(","))
    return {"network": "from,to,capacity\na,b,1\n", "sinks": f"node,{columns}\nb{cells}\n"}


def nodes_with(column):
    return {"timetable": LEGS, "nodes": f"node,{column}\na,1\nb,1\n"}


DOUBTS = [
    *(
        ("cost_flow", arcs_with(column), {"by": "money"}, f"{re.escape(column)}' .* '{meant}'")
        for meant, columns in {
            "capacity": ["Capacity t", "capacities", "cap", "upper", "capcity", "maxCap", "max"],
            "lower": ["lower_bound", "min", "min_capacity"],
        }.items()
        for column in columns
    ),
    ("cost_flow", {"network": "from,to,money\na,b,1\n"}, {"by": "money"}, "no node has a supply"),
    (
        "cost_flow",
        {"network": "from,to,money\na,b,1\n", "supplies": "node,supply,demand\na,1,0\nb,-1,1\n"},
        {"by": "money"},
        "'demand' is not used",
    ),
    ("share", sinks_with("weight,demands"), {"from_": "a"}, "'demands' .* 'demand'"),
    ("share", sinks_with("Demand m3"), {"from_": "a"}, "did you mean 'demand'"),
    ("share", sinks_with("min demand"), {"from_": "a"}, "'min demand' is not used$"),
    ("share", sinks_with("demand,weights"), {"from_": "a"}, "'weights' .* 'weight'"),
    ("share", sinks_with("people"), {"from_": "a"}, "all sinks count alike"),
    ("journey", nodes_with("zone_name"), TRIP, "'zone_name' .* 'timezone'"),
    ("journey", nodes_with("stay costs"), TRIP, "did you mean 'stay_cost'"),
    ("journey", nodes_with("size"), TRIP, "it is not used"),
    (
        "journey",
        {"timetable": "from,to,depart,arrive,days,carriers\na,b,09:00,10:00,daily,X\n"},
        TRIP,
        "'carriers' .* 'carrier'",
    ),
    (
        "journey",
        {"timetable": LEGS, "queries": "from,to,arrive by\na,b,2026-03-02T09:00\n"},
        {"after": TRIP["after"], "by": "arrival"},
        "'arrive by' .* 'before'",
    ),
    ("staff", {"need": "periods,need\nMon,1\nTue,1\nWed,1\n"}, {}, "'periods' .* 'period'"),
    (
        "locate",
        {"links": "from,to,Weight t\nf,a,2\n", "points": "name,x,y\na,0,0\n"},
        {},
        "did you mean 'weight'",
    ),
    ("centers", {"costs": "name,x,y,z\nA,0,0,0\nB,3,4,9\n"}, {"p": 1}, "'z' is not used"),
    ("centers", {"costs": "name,x,y,demand\nA,0,0,1\nB,3,4,9\n"}, {"p": 1}, "counts alike"),
    (
        "minimax_flow",
        {"network": "from,to,capacity,loss\na,b,1,0.1\n"},
        {"from_": "a", "to": "b"},
        "'loss' is not used",
    ),
]


@pytest.mark.parametrize(("name", "tables", "keywords", "warning"), DOUBTS)
def test_a_doubt_is_the_same_warning_everywhere(name, tables, keywords, warning):
    files = [Path(f"{role}.csv") for role in tables]
    for file, text in zip(files, tables.values(), strict=True):
        file.write_text(text)
    for load in (pd.read_csv, Path):
        with pytest.warns(fairfront.InputWarning) as caught:
            getattr(fairfront, name)(**{file.stem: load(file) for file in files}, **keywords)
        assert any(re.search(warning, str(one.message)) for one in caught)
    options = keywords | {file.stem: file for file in files[1:]}
    line = [os.environ["FAIRFRONT_COMMAND"], name.replace("_", "-"), files[0]]
    for key, value in options.items():
        line += ["-p" if key == "p" else f"--{key.strip('_')}", str(value)]
    printed = subprocess.run(line, capture_output=True, text=True, check=True).stderr
    assert [str(one.message) in printed for one in caught] == [True] * len(printed.splitlines())


def test_other_columns_bring_no_warning():
    arcs = {"from": ["a"], "to": ["b"], "power": [1], "time (min)": [2], "capital": [3], "cap": [4]}
    assert fairfront.cost_flow(arcs, {"a": 1, "b": -1}, by="cap").values == {"cap": 4}
    loop = {"from": ["a", "b"], "to": ["b", "a"], "lower": [1, 0], "money": [0, 0]}
    assert len(fairfront.cost_flow(loop, by="money").flows) == 2


def test_demands_in_the_convention_of_networkx():
    graph = nx.DiGraph([("a", "m", {"weight": 3}), ("m", "b", {"weight": 2, "capacity": 9})])
    graph.edges["a", "m"]["capacity"] = 9
    nx.set_node_attributes(graph, {"a": -5, "b": 5}, "demand")
    with pytest.warns(fairfront.InputWarning, match="'demand' is read as its opposite"):
        r = fairfront.cost_flow(graph, by="weight")
    assert r.values == {"weight": nx.min_cost_flow_cost(graph)} == {"weight": 25}
    assert r.verify()


def test_points_under_other_names():
    Path("m.csv").write_text("place,easting,northing\nA,0,0\nB,3,4\nC,6,8\n")
    for points in ("m.csv", pd.read_csv("m.csv"), fairfront.read_table("m.csv")):
        r = fairfront.centers(points, 1)
        assert (r.sites, list(r.values.values()), bool(r.verify())) == (["B"], [5], True)
    fairfront.centers("m.csv", 1).save("m.json")
    assert fairfront.verify("m.json")
    assert fairfront.centers(np.array([[0, 0], [3, 4], [6, 8]]), 1, layout="points").sites == [1]
    with pytest.raises(fairfront.Error, match="x and y"):
        fairfront.centers(np.zeros((2, 3)), 1, layout="points")


def test_cells_under_no_name():
    Path("n.csv").write_text("from,to,km,\na,b,1,\nb,c,2,25\n")
    with pytest.warns(fairfront.InputWarning, match="column 4 has no name.* '25' on line 3"):
        fairfront.read("n.csv")
    Path("n.csv").write_text(",from,to,km,\n0,a,b,1,\n")
    assert fairfront.read("n.csv").columns == ["km"]


def km_of(cells):
    network = fairfront.read({"from": ["a", "b"], "to": ["b", "c"], "km": cells})
    return str(fairfront.path(network, "a", "c", by="km").exact["km"])


def test_a_masked_cell_is_empty():
    with pytest.raises(fairfront.Error, match="empty"):
        km_of(np.ma.array([1.0, 2.0], mask=[False, True]))
    assert km_of(np.ma.array([1, 2])) == "3"
    with pytest.raises(fairfront.Error, match="empty"):
        fairfront.centers(np.ma.masked_equal([[0, 1, 2], [1, 7, 5], [-1, 5, 0]], -1), 1)
    with pytest.raises(fairfront.Error, match="empty"):
        fairfront.centers(np.ma.masked_equal([[0, 1], [1, 7]], 7), 1, layout="points")


@pytest.mark.parametrize(
    "make",
    [
        lambda cells: pd.Series(cells, dtype="Float32"),
        lambda cells: pd.Series(cells, dtype="float32").astype("category"),
        lambda cells: pd.Series(cells, dtype="Sparse[float32]"),
        lambda cells: array("f", cells),
        lambda cells: list(np.array(cells, np.float32)),
        lambda cells: np.array(cells, np.float16),
    ],
)
def test_narrow_floats_gain_no_digits(make):
    assert km_of(make([0.1, 0.2])) == "3/10"


def test_narrow_floats_of_arrow_gain_no_digits():
    arrow = pytest.importorskip("pyarrow")
    assert km_of(pd.Series([0.1, 0.2], dtype="float32[pyarrow]")) == "3/10"
    assert km_of(arrow.chunked_array([[0.1], [0.2]], arrow.float32())) == "3/10"


def test_a_frame_is_read_as_its_file_is():
    assert km_of(["$2.50", "$1.25"]) == "15/4"
    with pytest.raises(fairfront.Error, match="two units"):
        km_of(["1 km", "2 m"])
    arcs = pd.DataFrame(
        {"source": [1, 3], "target": [2, 2], "cost": [4, 5], "reverse_cost": [4, 6]}
    )
    assert fairfront.path(arcs, 1, 3, by="cost").values == {"cost": 10}
    arcs = arcs.rename(columns={"reverse_cost": "oneway"}).assign(oneway=[True, False])
    with pytest.warns(fairfront.InputWarning, match="'oneway' is not used"):
        assert fairfront.path(arcs, 1, 3, by="cost").status == "infeasible"
    assert fairfront.path(arcs, 1, 3, by="cost", direction="oneway").values == {"cost": 9}
    with pytest.warns(fairfront.InputWarning, match="'Week total' is left out"):
        week = fairfront.staff({"Mon": 2, "Tue": 2, "Wed": 2, "Week total": 6}, off=1)
    assert week.values == {"workers": 3}


def test_a_pivot_table_with_margins():
    pairs = pd.DataFrame({"site": list("AABB"), "client": list("pqpq"), "km": [1, 9, 4, 5]})
    for rows, columns in (("site", "client"), ("client", "site")):
        pivot = pairs.pivot_table("km", rows, columns, margins=True)
        with pytest.warns(fairfront.InputWarning) as caught:
            r = fairfront.centers(pivot, 1)
        assert "'All' is left out" in str(caught[0].message)
        assert (r.sites, list(r.values.values()), bool(r.verify())) == (["B"], [5], True)


def test_units_survive_pickling():
    Path("n.csv").write_text("from,to,toll\na,b,$2\n")
    network = pickle.loads(pickle.dumps(fairfront.read("n.csv")))
    assert fairfront.path(network, "a", "b", by="toll").units == {"toll": "$"}
