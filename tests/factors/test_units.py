from decimal import Decimal

import pytest

from factors.units import System, convert, read_unit

POUND = 0.45359237  # kg, by definition


@pytest.mark.parametrize(
    ("unit", "to", "ratio"),
    [
        ("ton", "lb", 2000),
        ("cwt", "lb", 100),
        ("tonne", "ton", 1000 / POUND / 2000),
        ("mile", "km", 1.609344),
        ("MMCF", "MCF", 1000),
        ("MCF", "CCF", 10),
        ("MCF", "m3", 1000 * 0.3048**3),
        ("MMBtu", "therm", 10),
        ("GJ", "kWh", 1000 / 3.6),
        ("kgal", "L", 3785.411784),
        ("bu", "m3", 2150.42 * 0.0254**3),
        ("mph", "m/s", 0.44704),
        ("tonne/h", "kg/s", 1 / 3.6),
        ("gr/acf", "mg/m3", POUND * 1e6 / 7000 / 0.3048**3),
        ("acfm", "m3/h", 60 * 0.3048**3),
    ],
)
def test_units_convert_by_their_definitions(unit, to, ratio):
    assert float(convert(Decimal(1), unit, to)) == pytest.approx(ratio, rel=1e-12)


def test_whole_ratios_are_exact():
    assert convert(Decimal(6000), "lb", "ton") == 3


@pytest.mark.parametrize("system", System)
@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("MT", "tonne"),
        ("mt", "tonne"),
        ("Mg", "tonne"),
        (" Metric  Tons ", "tonne"),
        ("short_ton", "ton"),
        ("Bushels per year", "bu"),
        ("lbs.", "lb"),
        ("mcf", "MCF"),
        ("MMscf/yr", "MMCF"),
    ],
)
def test_spellings_mean_what_the_trade_means(text, key, system):
    assert read_unit(text, system) == key


@pytest.mark.parametrize(
    ("text", "key", "home", "abroad"),
    [
        ("Tons", "ton", System.US, System.METRIC),
        ("ton/yr", "ton", System.US, System.METRIC),
        ("t", "tonne", System.METRIC, System.US),
    ],
)
def test_ton_and_t_are_ambiguous_away_from_home(text, key, home, abroad):
    assert read_unit(text, home) == key
    with pytest.raises(ValueError, match="ambiguous"):
        read_unit(text, abroad)


@pytest.mark.parametrize("text", ["kt", "long ton", "MBtu", "ton/h", "mph", ""])
def test_anything_else_is_refused_with_the_choices(text):
    with pytest.raises(ValueError, match="Use short ton, tonne"):
        read_unit(text, System.US)
