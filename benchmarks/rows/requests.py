"""The busiest requests, beside an authenticated view that does nothing."""

import random
from collections.abc import Callable, Iterator
from itertools import cycle
from statistics import median

from benchmarks import plant
from benchmarks.bench import Bench
from benchmarks.measuring import Figure, check, check_tons, compare, in_turn, p95
from benchmarks.visitors import Draft, Scene, pm10


class Requests:
    """Each method makes a request, checks the answer and gives its time."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.visitor = scene, scene.preparers[0]
        self.read, self.written = cycle(scene.drafts), cycle(scene.drafts[::-1])
        self.next_page = ""

    def idle(self) -> float:
        # Straight after heavy work the processor's caches are cold, which would slow the baseline.
        self.visitor.ask("/api/v1/idle/")
        return self.visitor.ask("/api/v1/idle/").seconds

    def one_facility(self) -> float:
        draft = next(self.read)
        reply = self.visitor.ask(f"/api/v1/totals/?facility={draft.facility}")
        rows = {row["year"]: row for row in reply.json()["results"]}
        check(sorted(rows) == list(plant.YEARS), f"{draft.name} has the years {list(rows)}")
        for year in plant.YEARS[:-1]:
            check_tons(pm10(rows[year]), draft.pattern.pm10(year), draft.name)
        return reply.seconds

    def page_of_totals(self) -> float:
        """Follows `next`, so that no page is read twice before all have been."""
        reply = self.visitor.ask(self.next_page or f"/api/v1/totals/?year={plant.FILED_YEAR}")
        page = reply.json()
        self.next_page = "".join((page["next"] or "").partition("/api/")[1:])
        full = len(page["results"]) == 100 or (page["results"] and not page["next"])
        check(full, "A page of totals is short")
        for row in page["results"]:
            check_tons(pm10(row), plant.BY_COUNTY[row["county"]].pm10(row["year"]), row["facility"])
        return reply.seconds

    def save_by_api(self) -> float:
        return self._save(self.visitor.save_by_api)

    def save_on_page(self) -> float:
        return self._save(self.visitor.save_on_page)

    def _save(self, save: Callable[[Draft, int], float]) -> float:
        draft, tons = next(self.written), random.randrange(5_000, 20_000)
        seconds = save(draft, tons)
        self.visitor.check_saved(draft, tons)
        return seconds

    def queue_page(self) -> float:
        return self.scene.reviewer.see("/review/", "Example Elevator")

    def queue_by_api(self) -> float:
        return self.scene.reviewer.see("/api/v1/review-queue/", '"status":"submitted"')


def measure(bench: Bench) -> Iterator[Figure]:
    with bench.scene() as scene:
        requests = Requests(scene)
        for work, request, statistic, most in (
            ("One facility's totals by API, p95", requests.one_facility, p95, 2),
            ("A page of 100 totals", requests.page_of_totals, median, 6),
            ("Saving one throughput by API", requests.save_by_api, median, 6),
            ("Saving it on the year's page, with the redraw", requests.save_on_page, median, 6),
            ("The review queue, as a page of 25", requests.queue_page, median, 6),
            ("The review queue by API, 100 rows", requests.queue_by_api, median, 6),
        ):
            works = {"idle": requests.idle, "work": request}
            times = in_turn(works, bench.requests, warm_up=1 + bench.requests // 20)
            yield compare(work, statistic(times["work"]), statistic(times["idle"]), most)
