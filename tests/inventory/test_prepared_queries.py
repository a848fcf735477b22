"""A prepared query leans on Django's compiler, so these guard an upgrade of Django too."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection, transaction

from inventory.models import Inventory, Throughput
from inventory.prepared import prepared
from tests.cast import make_facility, make_inventory


@prepared
def years(facility, first):
    rows = Inventory.objects.filter(year__gte=first, status="draft", facility=facility)
    return rows.select_related("facility")


@prepared
def amounts(*inventories):
    rows = Throughput.objects.filter(entry__inventory__id__in=inventories)
    return rows.values_list("amount", flat=True)


def test_each_call_has_its_own_arguments(preparer, inventory, django_assert_num_queries):
    other = make_inventory(preparer, make_facility(preparer, name="Another"))
    with django_assert_num_queries(3):
        assert years(inventory.facility_id, 2025) == [inventory]
        assert years(inventory.facility_id, 2026) == []
        assert years(str(other.facility_id), 2025)[0].facility.name == "Another"


def test_values_are_converted_and_any_number_of_ids_will_do(preparer, inventory):
    other = make_inventory(preparer, make_facility(preparer, name="Another"))
    # AP-42's Example 1: 148,000 tons received, shipped, cleaned and dried, and as many handled.
    assert sum(amounts(inventory.pk)) == Decimal(296_000)
    assert sum(amounts(inventory.pk, other.pk)) == Decimal(592_000)


@pytest.mark.django_db(transaction=True)
def test_a_thread_reads_through_its_own_connection(inventory):
    def read():
        try:
            return years(inventory.facility_id, 2025)
        finally:
            connection.close()

    with transaction.atomic(), ThreadPoolExecutor() as pool:
        Inventory.objects.update(year=2020)
        assert years(inventory.facility_id, 2025) == []
        assert pool.submit(read).result() == [inventory]
