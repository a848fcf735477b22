"""Clocks, checks and the table."""

import math
import os
import re
import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

K = TypeVar("K")


class Wrong(Exception):
    """A fast wrong answer is no result."""


def check(right: object, what: str) -> None:
    if not right:
        raise Wrong(what)


def check_tons(got: float | str, expected: float, what: str, digits: int = 6) -> None:
    """`digits` is how many significant figures it was rounded to."""
    close = math.isclose(float(got), expected, rel_tol=10 ** (1 - digits))
    check(close, f"{what}: {got}, not {expected}")


class Figure(NamedTuple):
    work: str
    measured: str
    against: str = ""
    ratio: str = ""
    target: str = ""
    verdict: str = ""

    def __str__(self) -> str:
        return f"| {' | '.join(self)} |"


def verdict(met: bool) -> str:
    return "met" if met else "missed"


def compare(work: str, seconds: float, baseline: float, most: float | None = None) -> Figure:
    ratio = seconds / baseline
    figure = Figure(work, duration(seconds), duration(baseline), f"{ratio:.2f}")
    if most is None:
        return figure
    return figure._replace(target=f"≤ {round(most, 2):g}", verdict=verdict(ratio <= most))


def duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1000:.2f} ms"


def p95(times: Sequence[float]) -> float:
    return sorted(times)[math.ceil(len(times) * 0.95) - 1]


def in_turn(
    works: Mapping[K, Callable[[], float]], rounds: int, warm_up: int = 0
) -> dict[K, list[float]]:
    """Each work gives its own time. They take turns, so that a busy moment slows all alike."""
    times: dict[K, list[float]] = {name: [] for name in works}
    for _ in range(warm_up + rounds):
        for name, work in works.items():
            times[name].append(work())
    return {name: found[warm_up:] for name, found in times.items()}


def medians(
    works: Mapping[K, Callable[[], float]], rounds: int, warm_up: int = 0
) -> dict[K, float]:
    return {name: statistics.median(t) for name, t in in_turn(works, rounds, warm_up).items()}


def timed(work: Callable[[], K]) -> tuple[float, K]:
    start = time.perf_counter()
    outcome = work()
    return time.perf_counter() - start, outcome


def run(command: Sequence[str | Path], environment: Mapping[str, str]) -> tuple[float, float]:
    """A command's seconds, and its peak memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    check(status == 0, f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def peak_memory() -> float:
    """Of this process, in MB. getrusage would count what its parent had at the fork."""
    [kilobytes] = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(kilobytes) * 1024 / 1e6
