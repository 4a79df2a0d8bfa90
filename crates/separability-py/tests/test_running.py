"""A search shares its process: with other threads, with Ctrl-C, and with forked children."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor

import pytest

import separability as sep
from separability import _progress


def test_ctrl_c_from_another_thread_stops_a_search_of_hours(noise):
    """The timer could not run if the search held the GIL."""
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            sep.rect(*noise(50_000), permutations=10**6)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert sep.rect(*noise(50)).optimal


def test_a_time_limit_gives_a_valid_shape_and_a_bound_and_progress_shows(noise, monkeypatch, capsys):
    monkeypatch.setattr(_progress, "_DELAY_SECONDS", 0)
    points, labels = noise(30_000)
    result = sep.weighted(points, 2 * labels - 1, time_limit=0.3, progress=True)
    assert not result.optimal
    assert (2 * labels - 1)[result.members].sum() == result.value < result.upper_bound
    shown = capsys.readouterr().err
    assert shown.startswith("\r0 s") and shown.endswith(" \r")


def test_answers_are_the_same_at_any_number_of_threads(noise):
    assert sep.rect(*noise(300), threads=1).to_dict() == sep.rect(*noise(300), threads=3).to_dict()


def search_and_show(points, labels):
    result = sep.rect(points, labels)
    return result.value, result.contains(points).sum(), result._repr_svg_()


@pytest.mark.filterwarnings("ignore:This process.*fork", "ignore:Using fork")
def test_a_forked_child_can_search_after_its_parent_has(noise):
    expected = search_and_show(*noise(300))
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        assert pool.submit(search_and_show, *noise(300)).result(timeout=60) == expected


def test_numpy_is_the_only_requirement():
    script = """
import sys
sys.modules.update(dict.fromkeys(["pandas", "polars", "pyarrow", "matplotlib", "sklearn", "distributed"]))
import separability as sep
print(sep.subgroup([[1, "a"], [5, "b"], [2, None]], [0, 1, 0]).contains([[1, "a"]]))
"""
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "[ True]\n"
    )
