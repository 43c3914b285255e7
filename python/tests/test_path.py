"""Matrices, areas and prepared solvers."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import fairfront
import numpy as np
import pytest
from scipy.sparse import csgraph


@pytest.fixture
def ring():
    rows = [{"from": at, "to": (at + 1) % 60, "km": 1 + at % 7 / 4} for at in range(60)]
    chords = [{"from": at, "to": (at + 9) % 60, "km": 6.25} for at in range(0, 60, 4)]
    return [*rows, *chords, {"from": 60, "to": 0, "km": 1}]


def test_a_matrix_is_that_of_scipy(ring):
    lengths = np.zeros((61, 61))
    for row in ring:
        lengths[row["from"], row["to"]] = row["km"]
    expected = np.where(np.isinf(found := csgraph.dijkstra(lengths)), np.nan, found)
    nodes = list(range(61))
    once = fairfront.path(ring, origins=nodes, destinations=nodes, by="km")
    for matrix in (once, fairfront.PathSolver(ring, by="km").matrix(nodes, nodes)):
        assert matrix.status == "optimal"
        np.testing.assert_array_equal(np.asarray(matrix), expected)
        assert matrix.to_dataframe().loc[60, 1] == 2
    assert fairfront.path(ring, 60, destinations=[1, 0], by="km").values["km"].tolist() == [[2, 1]]


def test_a_matrix_that_is_stopped_says_so(ring):
    matrix = fairfront.path(fairfront.read(ring), origins=[1, 2], to=3, by="km", time_limit=0)
    assert matrix.status == "stopped" and "time limit" in matrix.reason
    assert np.isnan(matrix.values["km"]).all()


def test_fronts_of_a_matrix_are_results(roads):
    found = fairfront.path(roads, origins=["s", "a"], to="t", by=["toll", "time"], pareto=True)
    assert [len(one.front) for one in found] == [2, 1]
    assert pickle.loads(pickle.dumps(found[0]))._repr_html_().startswith("<iframe")


def test_the_area_reached(roads, tmp_path):
    area = fairfront.path(roads, "s", to_all=True, by="toll", limit="toll<=0.2")
    assert [(one.to, one.values["toll"]) for one in area] == [("s", 0), ("a", 0.1)]
    area.save_picture("area.svg")
    assert "The area reached from s" in (tmp_path / "area.svg").read_text()


def test_a_solver_answers_from_any_thread_and_under_further_limits(roads):
    solver = fairfront.PathSolver(roads, by="toll")
    for one in (solver, pickle.loads(pickle.dumps(solver))):
        with ThreadPoolExecutor(4) as pool:
            found = [pool.submit(one.solve, "s", "t", limit=f"time<={at}") for at in (0, 1, 2)]
        results = [future.result() for future in found]
        assert [result.exact.get("toll") for result in results] == [None, 2, Fraction(3, 10)]
        assert all(result.verify() for result in results)
    assert [one.status for one in solver.solve_each([("s", "t"), ("t", "s")])] == [
        "optimal",
        "infeasible",
    ]


def test_epsilon_and_negative_entries(roads):
    r = fairfront.path(roads, "s", "t", by=["toll", "time"], pareto=True, epsilon="100%")
    assert (r.status, len(r.front), bool(r.verify())) == ("approximate", 1, True)
    gains = [{"from": a, "to": b, "kwh": kwh} for a, b, kwh in ("sa1", ("a", "t", -3), "ta2")]
    r = fairfront.path(gains, "s", "t", by="kwh", negative=True)
    assert r.status == "unbounded" and sorted(r.cycle["arc_rows"]) == [2, 3] and r.verify()
