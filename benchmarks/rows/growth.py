"""Every kind of page, with all the data beside a tenth of it."""

from collections.abc import Callable, Iterator
from functools import partial

from benchmarks import plant
from benchmarks.bench import Bench
from benchmarks.measuring import Figure, compare, medians
from benchmarks.rows.requests import Requests
from benchmarks.visitors import Scene

NAME = "Example Elevator"
# An address, and something that its answer must show.
PREPARERS_PAGES = {
    "/facilities/": NAME,
    "/facilities/?page=9999": NAME,  # The last.
    "/facilities/?q={name}": "{facility}",
    "/facilities/{facility}/": "{inventory}",
    "/facilities/{facility}/edit/": NAME,
    "/inventories/{inventory}/": "Headhouse",
    "/inventories/{inventory}/controls/": "Baghouse",
    "/inventories/{inventory}/results/": "Headhouse",
    "/inventories/{inventory}/permits/": NAME,
    "/inventories/{inventory}/files/": NAME,
    "/inventories/{inventory}/history/": "Amount",
    "/inventories/{inventory}/downloads/": NAME,
    "/inventories/{inventory}/certify/": NAME,
    "/operations/{entry}/": plant.SAVED.name,
    "/import/": "Import",
    "/api/v1/facilities/": NAME,
    "/api/v1/inventories/": "facility",
    "/api/v1/inventories/?year={year}": "facility",
    "/api/v1/inventories/{inventory}/operations/": "Headhouse",
    "/api/v1/inventories/{inventory}/results/": "Headhouse",
    "/api/v1/submissions/": "sha256",
    "/api/v1/totals/": NAME,
    "/api/v1/totals/?facility={name}": "{facility}",
    "/api/v1/totals/?county=Riley": NAME,
}
REVIEWERS_PAGES = {
    "/review/": NAME,
    "/review/?sort=change&year={draft_year}": NAME,
    "/review/?q={submitted_name}": "{submitted}",
    "/review/?state=unfiled&year={draft_year}": NAME,
    "/inventories/{submitted}/submission/": "Headhouse",
    "/agencies/{agency}/totals/?year={year}": "Riley",
    "/api/v1/review-queue/": NAME,
    "/api/v1/unfiled-facilities/?year={draft_year}": NAME,
    "/api/v1/submissions/": "sha256",
    "/api/v1/totals/?year={year}": NAME,
}


def measure(bench: Bench) -> Iterator[Figure]:
    with bench.scene() as whole, bench.scene(tenth=True) as tenth:
        large, small = _works(whole), _works(tenth)
        for work in large:
            works = {"large": large[work], "small": small[work]}
            times = medians(works, 1 + bench.requests // 20, warm_up=1)
            yield compare(f"Ten times the data: {work}", times["large"], times["small"], 1.5)


def _works(scene: Scene) -> dict[str, Callable[[], float]]:
    draft = scene.drafts[0]
    known = draft._asdict() | {
        "name": draft.name.replace(" ", "+"),
        "submitted": scene.submitted,
        "submitted_name": scene.submitted_name.replace(" ", "+"),
        "agency": scene.agency,
        "year": plant.FILED_YEAR,
        "draft_year": plant.DRAFT_YEAR,
    }
    requests = Requests(scene)
    return {
        f"{who} `{path}`": partial(visitor.see, path.format(**known), text.format(**known))
        for who, visitor, pages in (
            ("preparer", scene.preparers[0], PREPARERS_PAGES),
            ("reviewer", scene.reviewer, REVIEWERS_PAGES),
        )
        for path, text in pages.items()
    } | {"saving by API": requests.save_by_api, "saving on the page": requests.save_on_page}
