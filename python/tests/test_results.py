import json
import pickle
import signal
import threading
from fractions import Fraction
from pathlib import Path

import fairfront
import pytest

PLACES = {"node": ["s", "a", "t"], "lat": [50, 50.1, 50.2], "lon": [8, 8.2, 8.1]}


@pytest.fixture
def front():
    return fairfront.path("roads.csv", "s", "t", by=["toll", "time"], pareto=True, nodes=PLACES)


def test_a_front_as_points_and_as_a_dataframe(front):
    assert [point.values for point in front.front] == [
        {"toll": 0.3, "time": 2},
        {"toll": 2, "time": 1},
    ]
    assert front.front[1].route["arc_rows"] == [4]
    assert front.to_dataframe()["toll"].tolist() == [0.3, 2]
    assert front.to_dataframe(exact=True)["toll"][0] == Fraction(3, 10)
    assert "2 points" in str(front)
    assert front._repr_html_().startswith("<iframe")


def test_no_solution_is_a_status_with_a_reason(roads):
    r = fairfront.path(roads, "s", "t", by="toll", limit="time<=0.5")
    assert (r.status, r.values) == ("infeasible", {})
    assert "the best time" in r.reason
    assert r.route is None


def test_a_saved_result_verifies_until_it_is_altered(roads, command):
    r = fairfront.path(roads.undirected(), "t", "s", by="toll")
    assert r.verify()
    Path("out").mkdir()
    r.save(Path("out/r.json"))
    assert command("verify out/r.json")["holds"]
    Path("out/r.json").write_text(Path("out/r.json").read_text().replace("3/10", "1/10"))
    verdict = fairfront.verify("out/r.json")
    assert not verdict
    assert "toll" in verdict.fault


@pytest.mark.parametrize("extension", ["json", "csv", "svg", "html", "geojson"])
def test_an_unpickled_result_saves_the_same_files(front, extension):
    copy = pickle.loads(pickle.dumps(front))
    front.save(f"a.{extension}")
    copy.save(f"b.{extension}")
    first, second = (Path(f"{name}.{extension}").read_text() for name in "ab")
    assert json.loads(first) == json.loads(second) if extension == "json" else first == second


def test_an_output_never_replaces_an_input(front):
    for result in (front, pickle.loads(pickle.dumps(front))):
        with pytest.raises(fairfront.Error, match="input"):
            result.save("roads.csv")


def test_pickles_stand_without_their_files(front, roads):
    stored = pickle.dumps((front, roads))
    Path("roads.csv").unlink()
    result, network = pickle.loads(stored)
    assert result.to_dict() == front.to_dict()
    assert result.verify()
    assert result._repr_html_() == front._repr_html_()
    assert network.to_dataframe(exact=True).equals(roads.to_dataframe(exact=True))


def test_a_newer_pickle_is_refused(roads):
    with pytest.raises(fairfront.Error, match="format version 99"):
        roads.__setstate__(roads.__getstate__() | {"format_version": 99})


def test_a_time_limit_stops_a_solve(endless):
    r = fairfront.path(**endless, time_limit=0.05, values_only=True)
    assert r.status == "stopped"
    assert "time limit" in r.reason


def test_ctrl_c_ends_a_solve_and_nothing_else(endless, roads):
    # The timer can fire only if the solve has released the GIL.
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        fairfront.path(**endless)
    assert fairfront.path(roads, "s", "t", by="time").values == {"time": 1}
