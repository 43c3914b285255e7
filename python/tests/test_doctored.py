"""The best answer to a doctored input is rejected for the true input, unless it is as good."""

import json
import os
import random
import subprocess
from pathlib import Path

import fairfront
import pytest


def arcs(draw):
    ends = [(at, (at + 1) % 6) for at in range(6)] + [draw.sample(range(6), 2) for _ in range(10)]
    return [
        {"from": a, "to": b, **{name: draw.randint(1, 9) for name in ("a", "b", "c", "capacity")}}
        for a, b in ends
    ]


def pairs(draw):
    return [
        {"site": site, "client": client, "a": draw.randint(1, 30), "b": draw.randint(1, 30)}
        for site in "pqrst"
        for client in "wxyz"
    ]


def legs(draw):
    rows = []
    for _ in range(16):
        start, (a, b) = draw.randint(9, 18), sorted(draw.sample(range(5), 2))
        times = {"depart": start, "arrive": start + draw.randint(1, 2)}
        clocks = {name: f"2026-03-02T{hour:02}:00" for name, hour in times.items()}
        rows.append({"from": a, "to": b, **clocks, "fare": draw.randint(1, 9)})
    ends = {"from": 0, "to": 4, "depart": "2026-03-02T21:00", "arrive": "2026-03-02T22:00"}
    return [*rows, ends | {"fare": 50}]


def links(draw):
    return [{"from": "new", "to": to, "weight": draw.randint(1, 5)} for to in "abcabc"]


def periods(draw):
    return [{"period": f"day {at}", "need": draw.randint(1, 9)} for at in range(7)]


def dearer(*columns):
    return lambda row: row | {name: row[name] + 20 for name in columns}


def narrower(row):
    return row | {"capacity": 0}


ENDS = {"from_": 0, "to": 3}
POINTS = {"name": ["a", "b", "c"], "x": [0, 9, 4], "y": [0, 1, 8]}
TRIP = {"from_": 0, "to": 4, "after": "2026-03-02T08:00"}
CASES = [
    ("path", arcs, dearer("a"), ENDS | {"by": "a", "limit": "b<=14"}),
    ("path", arcs, dearer("a", "b"), ENDS | {"by": ["a", "b", "worst:c"], "pareto": True}),
    ("path", arcs, dearer("b"), ENDS | {"by": "a", "limit": "b<=1.5*best"}),
    ("param_path", arcs, dearer("c"), ENDS | {"peak": "a", "rate": "b", "fixed": "c"}),
    ("refuel", arcs, dearer("a"), ENDS | {"by": "a", "range": 12, "stations": [1, 4]}),
    ("min_range", arcs, dearer("a"), {"depot": 0, "by": "a", "stations": [2, 4]}),
    ("journey", legs, dearer("fare"), TRIP | {"by": ["fare", "arrival"], "pareto": True}),
    ("minimax_flow", arcs, narrower, ENDS),
    ("share", arcs, narrower, {"from_": 0, "sinks": [2, 3, 5]}),
    ("via_flow", arcs, narrower, ENDS | {"via": 1, "undirected": True}),
    ("cost_flow", arcs, narrower, {"supplies": {0: 3, 3: -3}, "by": ["a", "b"], "pareto": True}),
    ("centers", pairs, dearer("a"), {"p": 2, "by": "a"}),
    ("centers", pairs, dearer("a", "b"), {"p": 2, "by": ["a", "b"], "pareto": True}),
    ("convexify", pairs, dearer("a"), {"p": 1, "by": ["a", "b"], "pareto": True}),
    ("locate", links, dearer("weight"), {"points": POINTS}),
    ("staff", periods, dearer("need"), {}),
    ("tree", arcs, dearer("a", "b"), {"mean": "a", "variance": "b", "pareto": True}),
]


def values_of(result):
    return result.status, [one.exact for one in result.front or [result]]


@pytest.mark.parametrize(("name", "make", "spoil", "keywords"), CASES)
def test_a_worse_answer_is_rejected(name, make, spoil, keywords):
    solve, rejected = getattr(fairfront, name), 0
    for seed in range(25):
        draw = random.Random(seed)
        rows = make(draw)
        true = solve(rows, **keywords, quiet=True)
        assert true.verify().proved, seed
        spoilt = [spoil(row) if draw.random() < 0.25 else row for row in rows]
        worse = solve(spoilt, **keywords, quiet=True)
        if values_of(worse) != values_of(true):
            worse._question = true._question
            assert not worse.verify().holds, seed
            rejected += 1
    assert rejected >= 3


@pytest.mark.parametrize(
    "words", ["--queries q.csv", "--origins n.csv --destinations n.csv", "--from s --to-all"]
)
def test_a_batch_must_answer_its_queries_one_for_one(command, words):
    Path("q.csv").write_text("from,to\ns,t\ns,a\nt,s\n")
    Path("n.csv").write_text("node\ns\nt\na\n")
    program = os.environ["FAIRFRONT_COMMAND"]
    line = f"path roads.csv {words} --by toll,time --output all.json"
    subprocess.run([program, *line.split()], check=True, capture_output=True)
    assert command("verify all.json")["proved"]
    saved = json.loads(Path("all.json").read_text())
    answers = saved["answers"]
    for altered in (answers[:-1], answers[1:], answers[::-1], [*answers[:-1], answers[0]]):
        Path("altered.json").write_text(json.dumps(saved | {"answers": altered}))
        assert not fairfront.verify("altered.json").holds
    if "--to-all" not in words:
        Path("one.json").write_text(json.dumps(answers[0]))
        exits = [
            subprocess.run([program, "verify", "one.json", *strict], capture_output=True).returncode
            for strict in ([], ["--strict"])
        ]
        assert exits == [0, 3]
