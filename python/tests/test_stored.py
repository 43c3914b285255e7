"""What earlier releases stored still opens. The files in stored/ are never written anew."""

import pickle
from fractions import Fraction
from pathlib import Path

import fairfront
import pytest

VERSION_1 = Path(__file__).parent / "stored" / "version_1"


def load(name):
    return pickle.loads((VERSION_1 / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize(
    "name", ["batch", "centers", "cost_flow", "front", "journey", "share", "staff"]
)
def test_saved_results_still_verify(name):
    verdict = fairfront.verify(VERSION_1 / f"{name}.json")
    assert verdict.holds and verdict.checked, verdict.fault


def test_a_stored_route_under_a_limit_is_searched_on_request():
    assert "first release" in fairfront.verify(VERSION_1 / "batch.json").unchecked[0]
    assert fairfront.verify(VERSION_1 / "batch.json", time_limit=600).proved


def test_pickled_inputs_can_still_be_solved():
    network, timetable, sinks, shared = load("inputs")
    assert fairfront.share(network, "1", sinks).exact == shared.exact
    assert shared.exact["total"] == 6 and shared.verify()
    trip = fairfront.journey(timetable, "1", "3", after="2026-03-02T08:00", by="fare")
    assert trip.exact == {"fare": Fraction(15, 2)}


def test_pickles_keep_their_labels():
    network, result = load("labels")
    assert fairfront.path(network, 1, (3, 4), by="toll").exact == {"toll": Fraction(3, 10)}
    assert [point.route["nodes"] for point in result.front] == [[1, "b", (3, 4)], [1, (3, 4)]]
    assert result.to_dataframe()["time"].tolist() == [2, 1]
    assert result.verify()
    assert result._repr_html_().startswith("<iframe")
