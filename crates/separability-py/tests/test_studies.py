"""Scans over locations and time."""

import datetime
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import separability as sep

pytestmark = pytest.mark.filterwarnings("ignore:longitude and latitude are taken as planar")

ROLES = {
    "cases": "cases",
    "population": "people",
    "id": "town",
    "time": "date",
    "coords": ["lon", "lat"],
}


@pytest.fixture(scope="module")
def visits():
    rng = np.random.default_rng(1)
    towns = pd.DataFrame(
        {
            "town": list("ABCDEFGHIJ"),
            "lon": rng.uniform(9, 11, 10),
            "lat": rng.uniform(59, 60, 10),
        }
    )
    days = pd.DataFrame({"date": pd.date_range("2024-02-26", periods=4)})
    frame = (
        towns.round(3).merge(days, how="cross").merge(pd.DataFrame({"age": ["old", "young"]}), how="cross")
    )
    is_outbreak = (frame.lon > 10.4) & (frame.date == "2024-02-29")
    return frame.assign(people=100, cases=rng.poisson(np.where(is_outbreak, 5, 2)))


@pytest.mark.parametrize("shape", ["circle", "ellipse"])
def test_the_keywords_are_the_commands_flags(command, visits, tmp_path, shape):
    visits.to_csv(tmp_path / "visits.csv", index=False)
    flags = (
        f"--shape {shape} --coords lon,lat --lonlat --population people --id town --time date --strata age "
        "--direction both --prospective --max-duration 3 --top 2 --permutations 9 --early-stop 3"
    )
    result = sep.scan(
        visits,
        **ROLES,
        shape=shape,
        lonlat=True,
        strata=["age"],
        direction="both",
        prospective=True,
        max_duration=3,
        top=2,
        permutations=9,
        early_stop=3,
    )
    assert result.to_dict() == command("scan", tmp_path / "visits.csv", *flags.split())


@pytest.mark.parametrize("lonlat", [False, True])
@pytest.mark.parametrize("shape", ["circle", "ellipse", "rectangle"])
def test_a_cluster_contains_its_members_after_pickling(visits, shape, lonlat):
    result = pickle.loads(pickle.dumps(sep.scan(visits, **ROLES, shape=shape, lonlat=lonlat, max_duration=1)))
    assert np.flatnonzero(result.contains(visits)).tolist() == result.members.tolist()


def test_a_clusters_times_are_found_and_read_as_in_the_search():
    places = np.array([[0, 0], [0, 0], [0, 0], [5, 5], [5, 5], [5, 5]])
    steps = np.array([1, 1, 2, 2, 2, 2])
    ask = {"shape": "circle", "model": "permutation"}
    expected = [True, True, False, False, False, False]
    frame = pd.DataFrame({"t": steps, "x": places[:, 0], "y": places[:, 1]})
    apart = sep.scan(places, time=steps, **ask)
    assert apart.contains(np.c_[places, steps]).tolist() == expected
    assert apart.contains(frame.rename(columns={"t": "time"})).tolist() == expected
    assert sep.scan(frame, time="t", **ask).contains(frame.to_numpy()).tolist() == expected
    with pytest.raises(ValueError, match="period needs one column called 'time'"):
        apart.contains(places)

    frame["t"] = np.where(steps == 1, "01/12/2024", "01/13/2024")
    assert sep.scan(frame, time="t", **ask).contains(frame.head(1)).tolist() == [True]


def test_strata_may_be_an_index_of_names_or_a_frame():
    frame = pd.DataFrame({"x": range(6), "cases": [9, 8, 1, 2, 0, 3], "population": 50})
    frame = frame.assign(age=list("yoyoyo"), sex=list("ffmmfm"))
    expected = sep.scan(frame, strata=["age", "sex"]).to_dict()
    for strata in (frame.columns[3:], frame[["age", "sex"]]):
        assert sep.scan(frame, strata=strata).to_dict() == expected


def test_a_line_list_needs_only_places_and_dates(visits):
    line_list = visits.loc[visits.index.repeat(visits.cases), ["lon", "lat", "date"]]
    period = (datetime.date(2024, 2, 24), pd.Timestamp("2024-02-29"))
    keywords = {
        "time": "date",
        "shape": "circle",
        "model": "permutation",
        "study_period": period,
    }
    listed = sep.scan(line_list, **keywords)
    assert listed.value == sep.scan(visits[["lon", "lat", "date", "cases"]], **keywords).value
    assert listed.total_steps == 6


@pytest.mark.parametrize("early_stop", [None, 20])
def test_workers_give_the_same_p_values(visits, early_stop):
    keywords = {
        **ROLES,
        "shape": "circle",
        "direction": "low",
        "top": 3,
        "permutations": 299,
        "early_stop": early_stop,
    }
    with ThreadPoolExecutor(2) as executor:
        assert (
            sep.scan(visits, **keywords, executor=executor).to_dict()
            == sep.scan(visits, **keywords).to_dict()
        )


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"shape": "disc"}, "one of"),
        ({"max_radius": 5}, 'shape="circle"'),
        ({"shape": "circle", "angle": 0}, "angle"),
    ],
)
def test_a_wrong_keyword_is_named(visits, keywords, message):
    with pytest.raises(ValueError, match=message):
        sep.scan(visits, **ROLES, **keywords)
