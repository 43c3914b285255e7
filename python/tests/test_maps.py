import pickle
from pathlib import Path

import fairfront
import pytest

ISLAND = Path(__file__).parents[2] / "examples" / "island.osm"
NO_QUARRY = {"by": "time", "without": "name=Quarry Road"}


def test_a_pickle_keeps_the_turns():
    island = pickle.loads(pickle.dumps(fairfront.read(ISLAND)))
    legal = fairfront.path(island, 3, 10, **NO_QUARRY)
    assert legal.route["nodes"] == ["3", "4", "5", "13", "5", "4", "10"]
    assert legal.verify().holds
    short = fairfront.path(ISLAND, 3, 10, ignore_turns=True, **NO_QUARRY)
    assert short.route["nodes"] == ["3", "4", "10"]


def test_places_are_ends_and_cells():
    island = fairfront.read(ISLAND, profile="bike")
    result = fairfront.path(island, "45,-30", "45.0001,-29.88", by="stress_length")
    assert result.route["nodes"] == ["1", "11", "12", "13", "5"]
    assert "Old Railway" in str(result)
    (answer,) = fairfront.path(island, queries=[("45,-30", 2)], by="length")
    assert answer.route["nodes"] == ["1", "2"]
    sited = fairfront.centers(island, 1, by="time", sites=["45,-29.99"])
    assert sited.sites == ["2"]
    assert sited.verify().holds
    with pytest.raises(fairfront.Error, match="longitude: 45,-30"):
        fairfront.path(island, "-30,45", 5, by="length")
    with pytest.raises(fairfront.Error, match="at most 5 m"):
        fairfront.path(island, "45.0001,-30", 5, by="length", snap=5)
    with pytest.raises(fairfront.Error, match="give them with its file"):
        fairfront.path(island, 1, 5, by="length", profile="foot")


def test_turns_use_the_callers_labels():
    rows = {"from": [(0, 0), 1, (0, 0)], "to": [1, "t", "t"], "km": [1, 1, 5]}
    result = fairfront.path(rows, (0, 0), "t", by="km", turns=[((0, 0), 1, "t")])
    assert result.values == {"km": 5}
    assert result.verify().holds


def test_a_value_that_closes_nothing_is_doubted():
    with pytest.warns(UserWarning, match="no arc has 'motorwy'"):
        fairfront.path(ISLAND, 1, 5, by="time", without="highway=motorwy")
