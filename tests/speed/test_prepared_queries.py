"""A prepared query leans on Django's compiler, so these guard an upgrade of Django too."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection, transaction

from accounts.prepared import prepared
from inventory.models import Inventory, Throughput
from tests.cast import make_facility, make_inventory


@prepared
def years(user, facility):
    rows = Inventory.objects.of(user).filter(year=2025, facility=facility)
    return rows.select_related("facility")


@prepared
def amounts(*inventories):
    rows = Throughput.objects.filter(entry__inventory__in=inventories)
    return rows.values_list("amount", flat=True)


def test_each_call_has_its_own_arguments(preparer, stranger, inventory, django_assert_num_queries):
    other = make_inventory(preparer, make_facility(preparer, name="Another"))
    with django_assert_num_queries(3):
        assert years(preparer, inventory.facility_id) == [inventory]
        assert years(stranger, inventory.facility_id) == []
        assert years(preparer, str(other.facility_id))[0].facility.name == "Another"


def test_no_row_is_remembered(preparer, inventory):
    assert years(preparer, inventory.facility_id) == [inventory]
    preparer.memberships.all().delete()
    assert years(preparer, inventory.facility_id) == []


def test_an_argument_that_is_no_filter_is_refused(preparer):
    by_name = prepared(lambda user: Inventory.objects.filter(facility__name=user.username))
    with pytest.raises(TypeError, match="does not filter by each"):
        by_name(preparer)


def test_values_are_converted_and_any_number_of_ids_will_do(preparer, inventory):
    other = make_inventory(preparer, make_facility(preparer, name="Another"))
    # AP-42's Example 1: 148,000 tons received, shipped, cleaned and dried, and as many handled.
    assert sum(amounts(inventory.pk)) == Decimal(296_000)
    assert sum(amounts(inventory.pk, other.pk)) == Decimal(592_000)


@pytest.mark.django_db(transaction=True)
def test_a_thread_reads_through_its_own_connection(preparer, inventory):
    def read():
        try:
            return years(preparer, inventory.facility_id)
        finally:
            connection.close()

    with transaction.atomic(), ThreadPoolExecutor() as pool:
        Inventory.objects.update(year=2020)
        assert years(preparer, inventory.facility_id) == []
        assert pool.submit(read).result() == [inventory]
