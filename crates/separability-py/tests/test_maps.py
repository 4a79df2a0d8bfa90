"""SaTScan's files, districts, the table of clusters and the map of rates."""

import json
import pickle
import shutil

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex

import separability as sep

pytestmark = pytest.mark.filterwarnings("ignore::separability.SeparabilityWarning")
FIGURES = (
    "locations",
    "period",
    "observed",
    "expected",
    "observed_over_expected",
    "relative_risk",
    "p_value",
)


@pytest.fixture
def examples(repository):
    yield repository / "crates/separability-cli/examples"
    plt.close("all")


@pytest.fixture
def wards(examples):
    """With the polygons as well-known text."""

    def row(feature):
        ring = ", ".join(f"{x} {y}" for x, y in feature["geometry"]["coordinates"][0])
        return feature["properties"] | {"area": f"SRID=32631;POLYGON (({ring}))"}

    return pd.DataFrame(map(row, json.loads((examples / "wards.geojson").read_text())["features"]))


def figures(entry):
    return [entry[name] for name in FIGURES]


def test_a_parameter_file_gives_the_commands_answer(examples, command):
    flags = ["--permutations", 9, "--top", 2, "--step-length", 2, "--seed", 3]
    expected = command("scan", examples / "fever.prm", *flags)
    result = sep.scan(examples / "fever.prm", permutations=9, top=2, step_length=2, seed=3)
    assert [figures(shape.to_dict()) for shape in result.shapes] == list(map(figures, expected["shapes"]))
    assert {*FIGURES, "start", "end"} - {"period"} <= set(result.to_frame())
    assert result.note_codes == expected["note_codes"] == ["satscan_output"]
    copy = pickle.loads(pickle.dumps(result))
    assert copy.to_frame().equals(result.to_frame())
    assert len(result.plot().patches) == len(copy.plot().patches) == len(copy.shapes) == 2


def test_a_seed_of_zero_takes_the_place_of_the_files_seed(examples, tmp_path):
    for file in examples.glob("fever.*"):
        shutil.copy(file, tmp_path)
    with (tmp_path / "fever.prm").open("a") as parameters:
        parameters.write("\nRandomSeed=7\n")
    found = [sep.scan(tmp_path / "fever.prm", permutations=1, top=1, seed=seed) for seed in (None, 0)]
    assert [result.significance["seed"] for result in found] == [7, 0]


def test_the_data_files_need_no_parameter_file(examples):
    files = {
        f"{kind}_file": examples / f"fever.{end}" for kind, end in [("case", "cas"), ("coordinates", "geo")]
    }
    result = sep.scan(**files, lonlat=True)
    assert (result.model, result.p_value) == ("permutation", None)
    with pytest.raises(ValueError, match="`population` is for a table"):
        sep.scan(**files, population="people")
    with pytest.raises(ValueError, match="give `coordinates_file`"):
        sep.scan(case_file=files["case_file"])


def test_a_space_time_cluster_has_a_map_and_its_cases_over_time(examples):
    result = sep.scan(str(examples / "fever.prm"), permutations=1, top=1)
    on_map, over_time = result.plot().figure.axes
    assert on_map.get_legend().get_title().get_text() == " to ".join(result.period)
    assert len(on_map.collections[0].get_offsets()) == 30
    assert over_time.patches[0].get_data().values.sum() == result.observed


def test_polygons_count_as_centroids_and_are_shaded_as_in_the_command(examples, wards, command, tmp_path):
    expected = command(
        "scan", examples / "wards.geojson", "--shape", "circle", "--id", "ward", "--plot", tmp_path / "a.svg"
    )
    with pytest.warns(sep.SeparabilityWarning, match="centroid"):
        result = sep.scan(wards, "cases", population="population", coords="area", shape="circle", id="ward")
    assert all(getattr(result, name) == expected[name] for name in FIGURES[:-1])
    assert result.crs == "EPSG:32631"
    colours = list(map(to_hex, result.plot().collections[0].get_facecolors()))
    for picture in (tmp_path / "a.svg").read_text(), result._repr_svg_():
        assert all(picture.count(colour) == colours.count(colour) + 1 for colour in colours)


def test_a_geodataframe_needs_no_coords_and_keeps_to_its_system(wards):
    geopandas = pytest.importorskip("geopandas")
    shapes = geopandas.GeoSeries.from_wkt(wards.pop("area").str.removeprefix("SRID=32631;"), crs=32631)
    frame = geopandas.GeoDataFrame(wards, geometry=shapes)
    result = sep.scan(frame, angle=0)
    by_hand = sep.scan(
        shapes.centroid.get_coordinates(), frame["cases"], population=frame["population"], angle=0
    )
    assert (result.members.tolist(), result.crs) == (by_hand.members.tolist(), "EPSG:32631")
    assert result.contains(frame).nonzero()[0].tolist() == result.members.tolist()
    with pytest.raises(ValueError, match="found in EPSG:32631.*to_crs"):
        pickle.loads(pickle.dumps(result)).contains(frame.to_crs(3857))
    in_degrees = sep.scan(
        frame.set_geometry(shapes.centroid).to_crs(4326), "cases", population="population", shape="circle"
    )
    assert "degrees_as_planar" in in_degrees.note_codes


def test_geometries_are_found_in_new_rows_whatever_they_are_called():
    geopandas = pytest.importorskip("geopandas")
    x, y, labels = [0, 1, 5, 6], [0, 1, 0, 7], list("aabb")
    points = geopandas.GeoSeries.from_xy(x, y, crs=32631)
    frame = geopandas.GeoDataFrame({"n": [9, 9, 0, 0], "m": [9, 9, 0, 0]}, geometry=points)
    forms = [frame, points, frame.rename_geometry("spot"), list(points), frame.to_wkt(), np.c_[x, y]]
    for searched in (frame, points):
        shape = sep.box(searched, labels, target="a", strict=True)
        for rows in forms[: None if searched is frame else 4]:
            assert shape.contains(rows).tolist() == [True, True, False, False]
        assert shape.contains(frame.iloc[:0]).tolist() == []
        assert shape.contains(frame.set_geometry([None] * 4, crs=32631)).tolist() == [False] * 4
        with pytest.raises(ValueError, match="to_crs"):
            shape.contains(points.to_crs(3857))
        with pytest.raises(ValueError, match="needs geometries"):
            shape.contains(np.zeros((4, 3)))
    assert sep.box(frame, labels, coords=iter(["geometry"])).coords == ["geometry x", "geometry y"]


def test_a_geometry_that_lies_nowhere_is_missing_and_a_line_is_refused():
    geopandas = pytest.importorskip("geopandas")
    points = geopandas.GeoSeries.from_xy([0, np.nan, 1, 5], [0, np.nan, np.nan, 5])
    empty = geopandas.GeoSeries.from_wkt(["POINT EMPTY", "POLYGON EMPTY"])
    frame = pd.concat([points, empty], ignore_index=True)
    shape = sep.box(frame, list("aaabaa"), target="a")
    assert (shape.members.tolist(), shape.skipped) == ([0], 4)
    assert shape.contains(frame).tolist() == [True] + [False] * 5
    with pytest.raises(ValueError, match="row 1 .* has a LineString"):
        shape.contains(geopandas.GeoSeries.from_wkt(["POINT (0 0)", "LINESTRING (0 0, 1 1)"]))
