"""Journeys from door to door, and the solver that keeps its days."""

import os
import pickle
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fairfront
import numpy as np
import pandas as pd
import pytest

FEED = Path(__file__).resolve().parents[2] / "examples" / "coast_feed"
AFTER = "2026-03-02T08:50"
HOME = (39.601, -9.08)


def test_a_place_walks_and_its_result_survives_a_pickle():
    r = fairfront.journey(FEED, HOME, "Summit", after=AFTER, by=["arrival", "walk"], walk=200)
    assert r.values == {"arrival": 3480, "walk": 93}
    assert [walk["metres"] for walk in r.journey["walks"]] == [111]
    again = pickle.loads(pickle.dumps(r))
    assert again.verify() and "walk (straight line)" in again._repr_html_() + svg_of(again)
    with pytest.warns(fairfront.InputWarning, match="111 m .* not counted"):
        assert not fairfront.journey(FEED, HOME, "Summit", after=AFTER, by="ride").journey["walks"]


def svg_of(result):
    result.save("result.svg")
    return Path("result.svg").read_text()


@pytest.mark.parametrize(
    "origins",
    [
        [HOME, (39.621, -9.05)],
        np.array([HOME, (39.621, -9.05)]),
        pd.DataFrame({"lat": [39.601, 39.621], "lon": [-9.08, -9.05]}),
    ],
)
def test_a_matrix_takes_lists_arrays_and_frames(origins):
    asked = {"after": AFTER, "by": "arrival", "walk": 200}
    found = fairfront.journey(FEED, origins=origins, destinations=["JUN", "SUM"], **asked)
    assert [r["to"] for r in found] == ["JUN", "SUM"] * 2
    assert [r.values["arrival"] for r in found] == [1440, 3480, 840, 3480]
    assert all(pickle.loads(pickle.dumps(r)).verify() for r in found)


def test_to_all_gives_what_is_reached_and_draws_it():
    found = fairfront.journey(
        FEED, "HAR", to_all=True, after=AFTER, by="arrival", limit="arrival<=30m"
    )
    assert {r["to"]: r.values["arrival"] for r in found} == {"HAR": 0, "MAR": 360, "JUN": 840}
    assert all(r.verify() for r in found)
    assert "Stops reached from Harbour" in svg_of(found[-1])


def test_a_solver_answers_as_the_function_does_from_any_thread():
    rules = {"by": ["fare", "arrival"], "pareto": True, "walk": 200}
    solver = fairfront.JourneySolver(FEED, **rules)
    times = [f"2026-03-{day:02}T{hour:02}:00" for day in (2, 20, 3) for hour in (7, 15)]
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda after: solver.solve(HOME, "SUM", after=after), times))
    for after, r in zip(times, found, strict=True):
        alone = fairfront.journey(FEED, HOME, "SUM", after=after, **rules)
        assert [point.exact for point in r.front] == [point.exact for point in alone.front] != []
    assert svg_of(pickle.loads(pickle.dumps(found[0]))) == svg_of(found[0])
    with pytest.raises(fairfront.Error, match="no stop 'Moon'"):
        solver.solve("Moon", "SUM", after=AFTER)


def test_a_bad_query_is_refused_alone():
    with pytest.warns(fairfront.InputWarning, match="refused: the timetable has no stop 'Moon'"):
        found = fairfront.journey(
            FEED, queries=[("Moon", "SUM"), ("HAR", "SUM")], after=AFTER, by="legs"
        )
    assert [r.status for r in found] == ["refused", "optimal"]


def test_several_feeds_keep_their_names_in_a_pickle():
    shutil.copytree(FEED, "north")
    both = fairfront.read_timetable(["north", shutil.make_archive("south", "zip", FEED)])
    for feed in (both, pickle.loads(pickle.dumps(both))):
        r = fairfront.journey(feed, "north:HAR", "south:SUM", after=AFTER, by="arrival", walk=0)
        assert r.values == {"arrival": 3480} and r.verify()
    assert fairfront.info(both).feeds == ["north", "south"]


def test_a_batch_that_names_its_stops_is_proved(in_scratch_folder):
    Path("trips.csv").write_text("from,to\nHarbour,Summit\nMarket,Summit\n")
    asked = f"--queries trips.csv --after {AFTER} --by arrival --output all.json".split()
    subprocess.run([os.environ["FAIRFRONT_COMMAND"], "journey", FEED, *asked], check=True)
    assert fairfront.verify("all.json").proved
    Path("all.json").write_text(Path("all.json").read_text().replace('"MAR"', '"HAR"'))
    assert not fairfront.verify("all.json").holds
