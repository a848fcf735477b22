import pytest


def found(response):
    return [source.key for group in response.context["groups"].values() for source in group]


@pytest.mark.parametrize("query", ["3-02-005-27", "30200527", "elevator COLUMN"])
def test_a_source_is_found_by_scc_or_words(staff, query):
    assert found(staff.get("/factors/", {"q": query})) == ["elevator.drying-column"]


def test_an_edition_lists_its_own_values(staff):
    response = staff.get("/factors/", {"q": "rack", "edition": "mri-legacy"})

    assert found(response) == ["elevator.drying-rack"]
    assert "1.8" in response.text


def test_the_editions_of_a_source_stand_side_by_side_in_both_units(staff):
    page = staff.get("/factors/elevator.drying-column/").text

    shown = ("(2003)", "(1998)", "MRI", "0.22 lb/ton", "0.11 kg/tonne", "0.3 lb/ton", "no data")
    assert [text for text in shown if text not in page] == []


def test_an_unknown_source_is_not_found(staff):
    assert staff.get("/factors/nothing/").status_code == 404
