"""A year added up by the API, beside SQL written by hand."""

from collections.abc import Iterator
from functools import partial

from django.db import connection

from accounts.models import Agency
from benchmarks import plant
from benchmarks.bench import Bench
from benchmarks.measuring import Figure, check_tons, compare, medians, timed
from benchmarks.visitors import Scene, pm10
from inventory.models.totals import COLUMNS

_SUMS = ", ".join(f"sum({column})" for column in COLUMNS.values())
# A sum must say whether any part of it is incomplete or filled.
_MARKS = ", ".join(f"max({column}_marks), max({column}_marks & 1)" for column in COLUMNS.values())
_FILED = "inventory_totals WHERE agency_id = %s AND filed AND year = %s"
_LINES = f"inventory_operationtotals WHERE totals_id IN (SELECT id FROM {_FILED})"
TABLES = {
    "year": _FILED,
    "county": f"{_FILED} GROUP BY county_fips",
    "source": f"{_LINES} GROUP BY source",
}


def measure(bench: Bench) -> Iterator[Figure]:
    with bench.scene() as scene:
        yield from bench.installation(bench.facilities).call(_measure, scene, bench.repeats * 3)


def _measure(scene: Scene, rounds: int) -> list[Figure]:
    copies = scene.facilities / len(plant.PATTERNS)
    expected = copies * sum(pattern.pm10(plant.FILED_YEAR) for pattern in plant.PATTERNS)
    agency = Agency._meta.pk.get_db_prep_value(scene.agency, connection)

    def by_api(by: str) -> float:
        reply = scene.reviewer.ask(f"/api/v1/totals/?year={plant.FILED_YEAR}&group_by={by}")
        check_tons(sum(map(pm10, reply.json()["results"])), expected, f"The roll-up by {by}")
        return reply.seconds

    def by_sql(by: str, columns: str) -> float:
        sql = f"SELECT {columns} FROM {TABLES[by]}"
        with connection.cursor() as cursor:
            seconds, rows = timed(
                lambda: cursor.execute(sql, [agency, plant.FILED_YEAR]).fetchall()
            )
        check_tons(sum(row[1] for row in rows), expected, f"The bare SQL by {by}")
        return seconds

    figures = []
    for by in TABLES:
        works = {
            "api": partial(by_api, by),
            "sql": partial(by_sql, by, f"{_SUMS}, {_MARKS}"),
            "sums": partial(by_sql, by, _SUMS),
        }
        times = medians(works, rounds, warm_up=1)
        figures += [
            compare(f"A year's roll-up by {by}, beside bare SQL", times["api"], times["sql"], 1.5),
            compare("The same, beside SQL that leaves out the marks", times["api"], times["sums"]),
        ]
    return figures
