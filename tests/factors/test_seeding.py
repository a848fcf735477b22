import pytest
from django.core.exceptions import ImproperlyConfigured

from factors.models import Edition, Factor
from factors.seeding import seed_catalogue

HANDLING = "ap42-2003/elevator.handling"

pytestmark = pytest.mark.django_db


def test_seeding_twice_changes_nothing():
    seed_catalogue()

    assert seed_catalogue() is False
    assert Edition.objects.count() == 5
    assert Factor.objects.get(pk=HANDLING).pm10 == "0.034"


def test_a_new_row_or_wording_is_taken_up():
    seed_catalogue()
    Factor.objects.filter(pk=HANDLING).update(name="An earlier name")
    Factor.objects.filter(key="malt.kiln").delete()

    assert seed_catalogue() is True
    assert Factor.objects.get(pk=HANDLING).name == "Headhouse and grain handling"
    assert Factor.objects.filter(key="malt.kiln").count() == 2


def test_a_release_cannot_edit_a_published_factor():
    seed_catalogue()
    Factor.objects.filter(pk=HANDLING).update(pm10="0.033")

    with pytest.raises(ImproperlyConfigured, match="new edition"):
        seed_catalogue()
    assert Factor.objects.get(pk=HANDLING).pm10 == "0.033"
