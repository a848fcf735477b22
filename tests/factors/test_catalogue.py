from decimal import Decimal

import pytest

from factors.catalogue import catalogue
from factors.faults import Refused
from factors.pollutants import CONDENSABLE, FILTERABLE, PM, PM10, PM25
from tests.factors.builders import HOPPER, shared_rows

COLUMNS = {PM: "pm", PM10: "pm10", PM25: "pm25", CONDENSABLE: "condensable"}
SOURCES = [each for source in catalogue().newest for each in catalogue().editions_of(source.key)]


def values(key, edition=""):
    rates = catalogue().get(key, edition).rates
    return [None if rates[c].value is None else float(rates[c].value) for c in FILTERABLE]


BLANK_IN_MRI_TABLE_6 = ("soybean.cleaning", "corn-wet.drying", "corn-wet.bulk-loading")


def test_every_reference_row_is_in_the_catalogue_as_transcribed():
    rows = [r for r in shared_rows("reference/factors.csv") if not r["rule"].startswith("see ")]
    for row in rows:
        source = catalogue().get(row["source"], row["edition"])
        stated = (source.name, source.scc, source.built_in_control or "none", source.basis)
        assert stated == (row["name"], row["scc"], row["built_in_control"], row["basis"])
        assert row["table"] in source.reference
        letters = row["ratings"].split("/")
        for index, (code, column) in enumerate(COLUMNS.items()):
            rate = source.rates.get(code)
            if row[column] == "ND":
                assert rate.value is None, row
            elif row[column]:
                rating = letters[index if len(letters) > 1 else 0]
                assert (str(rate.value), rate.rating) == (row[column], rating), row
                assert rate.origin == "published"
            elif code == PM10:
                share = Decimal(row["rule"].removeprefix("pm10=").removesuffix("*pm"))
                assert (rate.value, rate.origin) == (share * Decimal(row["pm"]), "derived"), row
            else:
                assert rate is None, row
    tabled = {(s.edition_key, s.key) for s in SOURCES if s.method == "table" and not s.see}
    assert tabled - {(row["edition"], row["source"]) for row in rows} == {
        ("mri-legacy", key) for key in BLANK_IN_MRI_TABLE_6
    }


def test_what_the_only_table_for_a_mill_leaves_blank_is_a_gap():
    for key in BLANK_IN_MRI_TABLE_6:
        assert [rate.value for rate in catalogue().get(key).rates.values()] == [None] * 3


def test_every_cross_reference_keeps_the_mills_scc_and_takes_the_elevators_factor():
    for row in shared_rows("reference/factors.csv"):
        if not row["rule"].startswith("see "):
            continue
        target = row["rule"].removeprefix("see ")
        stem = target.removesuffix("*")
        listed = [s for s in SOURCES if s.edition_key == row["edition"] and s.key.startswith(stem)]
        assert listed, row
        for elevator in listed:
            variant = elevator.key.removeprefix(stem)
            mill = catalogue().get(row["source"] + (variant and f"-{variant}"), row["edition"])
            assert (mill.scc, mill.rates) == (row["scc"], elevator.rates)
            assert mill.built_in_control == elevator.built_in_control


def test_every_current_printed_value_and_rating_is_in_webfire():
    webfire = {
        (row["scc"], row["pollutant"].replace("PRI", "FIL"), Decimal(row["factor"]), row["quality"])
        for row in shared_rows("epa/webfire-extract.csv")
        if row["factor"]
    }
    printed = [
        (source.scc, code, rate.value, rate.rating)
        for source in SOURCES
        if not (source.superseded or source.see)
        for code, rate in source.rates.items()
        if rate.value is not None and rate.origin == "published"
    ]
    assert len(printed) == 117
    assert [value for value in printed if value not in webfire] == []


def test_every_scc_is_one_of_epas():
    known = {row["scc"] for row in shared_rows("epa/scc.csv")}
    assert {source.scc for source in SOURCES} - known == {""}


def test_no_table_row_has_more_of_a_finer_size():
    for source in SOURCES:
        if source.rates:
            known = [v for v in values(source.key, source.edition_key) if v is not None]
            assert known == sorted(known, reverse=True), source.key


@pytest.mark.parametrize(
    ("key", "edition", "expected"),
    [
        (HOPPER, "", [0.035, 0.0078, 0.0013]),
        (HOPPER, "ap42-1998", [0.035, 0.0078, None]),
        ("elevator.cleaning-vibrating", "ap42-1998", [0.075, 0.01875, None]),
        ("feed.hammermill-cyclone", "", [0.067, 0.0335, None]),
        ("feed.hammermill-baghouse", "", [0.012, 0.012, None]),
        ("wheat.receiving-railcar", "", [0.032, 0.0078, 0.0013]),
        ("corn-dry.drying-rack", "ap42-1998", [3.0, 0.75, None]),
        ("wheat.receiving", "mri-legacy", [1.0, None, None]),
        ("stone.conveyor-transfer-wet", "", [0.00014, 0.000046, 0.000013]),
        ("mineral.storage", "", [0.0099, 0.0016, 0.0006]),
    ],
)
def test_factors_are_those_of_the_publications(key, edition, expected):
    assert values(key, edition) == expected


def test_an_old_edition_is_the_default_only_where_no_newer_lists_the_source():
    assert catalogue().get("elevator.drying-rack").edition_key == "ap42-2003"
    assert catalogue().get("soybean.flaking").edition_key == "mri-legacy"


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (" Elevator.Handling ", "elevator.handling"),
        ("receiving,  HOPPER truck", HOPPER),
        ("3-02-005-30", "elevator.handling"),
        ("30200552", HOPPER),
        ("30200538", "elevator.cleaning-stationary"),
        ("Meal dryer", "soybean.meal-dryer"),
        ("Roller mill", "wheat.roller-mill"),
    ],
)
def test_a_source_is_found_by_key_name_or_scc(text, key):
    assert catalogue().find(text).key == key


@pytest.mark.parametrize(
    ("text", "edition", "hint"),
    [
        ("30200528", "", "elevator.drying-rack-screened"),
        ("30502003", "", "stone.screening"),
        ("Grain receiving", "", "feed.receiving"),
        ("Shipping", "", "elevator.shipping-truck"),
        ("Storage", "", "elevator.bin-vent"),
        ("Pellet cooler", "", "feed.pellet-cooler-cyclone"),
        ("wheat.receiving", "", "wheat.receiving-hopper-truck"),
        ("elevator.teleporter", "", "not a source"),
        ("", "", "not a source"),
        (HOPPER, "ap42-2030", "not an edition"),
        (HOPPER, "mri-legacy", "It is in ap42-2003, ap42-1998"),
        ("road.paved", "ap42-2003", "Leave the edition blank"),
    ],
)
def test_what_could_mean_several_sources_or_none_is_refused(text, edition, hint):
    with pytest.raises(Refused, match=hint):
        catalogue().find(text, edition)
