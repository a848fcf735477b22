"""Many users at once, who never pause. It stops by itself, and reaches only its own server."""

import random
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPException
from itertools import cycle
from statistics import median

from benchmarks.bench import Bench
from benchmarks.measuring import Figure, Wrong, check, duration, p95, verdict
from benchmarks.visitors import Draft, Visitor


def measure(bench: Bench) -> Iterator[Figure]:
    with bench.scene(users=bench.users) as scene, ThreadPoolExecutor(bench.users) as pool:
        check(len(scene.drafts) >= bench.users, "Each user needs a draft: generate more facilities")
        work = partial(_work, until=time.monotonic() + bench.seconds)
        outcomes = list(pool.map(work, scene.preparers, scene.drafts))
    times = [seconds for found, _ in outcomes for seconds in found]
    errors = [error for _, found in outcomes for error in found]
    for error in errors[:10]:
        print(error, file=sys.stderr)
    check(times, "No request was answered")
    yield Figure(
        f"{bench.users} users for {bench.seconds} s, reading and saving",
        f"{len(errors)} errors in {len(times) + len(errors):,} steps; "
        f"median {duration(median(times))}, p95 {duration(p95(times))}",
        target="no error",
        verdict=verdict(not errors),
    )


def _work(visitor: Visitor, draft: Draft, until: float) -> tuple[list[float], list[str]]:
    times, errors = [], []
    for step in _steps(visitor, draft):
        if time.monotonic() > until:
            break
        try:
            times.append(step())
        except (Wrong, OSError, HTTPException) as error:
            errors.append(repr(error))
    return times, errors


def _steps(visitor: Visitor, draft: Draft) -> Iterator[Callable[[], float]]:
    for save, page, text in cycle(
        [
            (visitor.save_on_page, f"/inventories/{draft.inventory}/", draft.name),
            (visitor.save_by_api, f"/inventories/{draft.inventory}/results/", draft.name),
            (visitor.save_on_page, "/facilities/", "Example Elevator"),
        ]
    ):
        tons = random.randrange(5_000, 20_000)
        yield partial(save, draft, tons)
        yield partial(visitor.check_saved, draft, tons)
        yield partial(visitor.see, page, text)
