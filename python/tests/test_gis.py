"""GIS layers, which GDAL's own command makes from an invented GeoJSON."""

import json
import shutil
import subprocess
from pathlib import Path

import fairfront
import geopandas as gpd
import pytest

# A thousandth of a degree of latitude is 111.195 m.
BENT = [[11, 48], [11, 48.002], [11, 48.001]]
LINES = [(BENT, 2.5, "B"), ([[11, 48.003], [11, 48.001]], 0.1, "FT")]
ENDS = ("48,11", "48.003,11")


def write_layer(name, shapes, **more):
    features = [
        {"type": "Feature", "geometry": shape, "properties": cells} for shape, cells in shapes
    ]
    Path(name).write_text(json.dumps({"type": "FeatureCollection", **more, "features": features}))


def write_lines(lines, **more):
    shapes = [
        ({"type": "LineString", "coordinates": line}, {"toll": toll, "way": way})
        for line, toll, way in lines
    ]
    write_layer("lines.geojson", shapes, **more)


def convert(target, *options):
    subprocess.run(["ogr2ogr", *options, target, "lines.geojson"], check=True, capture_output=True)


@pytest.fixture(autouse=True)
def lines(in_scratch_folder):
    write_lines(LINES)


@pytest.mark.parametrize("file", ["lines.geojson", "a.gpkg", "a.shp", "a.fgb"])
def test_lines_are_joined_measured_and_drawn_in_any_projection(file):
    if file != "lines.geojson":
        convert(file, "-t_srs", "EPSG:25832")
    r = fairfront.path(file, *ENDS, by=["length", "toll"])
    assert r.values == {"length": pytest.approx(555.975, abs=0.002), "toll": 2.6}
    r.save("r.json")
    assert fairfront.verify("r.json").proved
    route = r.to_geopandas().geometry[0]
    assert [round(y, 6) for _, y in route.coords] == [48, 48.002, 48.001, 48.003]
    # The second line now leads only away from the end, so the route stops where the lines meet.
    assert fairfront.path(file, *ENDS, by="toll", direction="way").values == {"toll": 2.5}


def test_a_shapefile_is_all_its_parts():
    Path("parts").mkdir()
    convert("parts/a.shp")
    assert fairfront.read(shutil.make_archive("a", "zip", "parts")).arc_count == 2
    fairfront.path("parts/a.shp", *ENDS, by="length").save("r.json")
    table = Path("parts/a.dbf")
    table.write_bytes(table.read_bytes().replace(b"2.5", b"3.5"))
    assert "has changed" in fairfront.verify("r.json").fault
    table.unlink()
    with pytest.raises(fairfront.Error, match=r"\.dbf"):
        fairfront.read("parts/a.shp")


def test_layers_are_chosen_by_shape_or_by_name():
    convert("a.gpkg", "-nln", "roads")
    write_layer("lines.geojson", [({"type": "Point", "coordinates": [11, 48]}, {"name": "home"})])
    convert("a.gpkg", "-update", "-nln", "homes")
    matrix = fairfront.path("a.gpkg", origins="a.gpkg", to=ENDS[1], by="toll")
    assert matrix.values["toll"].tolist() == [[2.6]]
    with pytest.raises(fairfront.Error, match="'roads' and 'homes'"):
        fairfront.read("a.gpkg#rails")


def test_doubtful_and_damaged_layers_are_named():
    write_lines([*LINES, ([[11, 48.003001], [11, 48.004]], 1, "B")])
    with pytest.warns(fairfront.InputWarning, match="nearly meet"):
        fairfront.read("lines.geojson")
    apart = {"type": "MultiLineString", "coordinates": [BENT, LINES[1][0]]}
    write_layer("apart.geojson", [(apart, {"toll": 1})])
    with pytest.raises(fairfront.Error, match="feature 1 is not one whole line"):
        fairfront.read("apart.geojson")
    Path("cut.geojson").write_text(Path("lines.geojson").read_text()[:-40])
    with pytest.raises(fairfront.Error, match="GDAL cannot read it"):
        fairfront.read("cut.geojson")


def test_centers_measures_a_geodataframe_along_the_earth():
    ys = [48, 48.001, 48.002]
    points = gpd.points_from_xy([11] * 3, ys)
    nodes = gpd.GeoDataFrame({"x": [11] * 3, "y": ys}, geometry=points, crs="EPSG:4326")
    for frame in (nodes, nodes[["geometry"]].to_crs("EPSG:3857")):
        assert list(fairfront.centers(frame, 1).values.values()) == [111.195]
