from decimal import Decimal

import pytest

from factors.display import mass_text
from factors.numbers import plain, read_number
from factors.units import System, convert


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (" 1,234,567.5 ", "1234567.5"),
        ("50 000", "50000"),
        ("50\u202f000", "50000"),
        (".5", "0.5"),
        ("4.6E-5", "0.000046"),
        ("-0", "0"),
    ],
)
def test_numbers_are_read_as_people_type_them(text, value):
    assert read_number(text) == Decimal(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,5", "unclear"),
        ("0,123", "unclear"),
        ("1.234,5", "unclear"),
        ("12,34,567", "not a number"),
        ("1.234.567", "not a number"),
        ("5 5", "not a number"),
        ("1_000", "not a number"),
        ("NaN", "not a number"),
        ("", "not a number"),
        ("1e13", "too large"),
        ("1e-13", "too small"),
    ],
)
def test_what_could_be_misread_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_number(text)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("1.234565", "1.23457"),
        ("1.2345649", "1.23456"),
        ("123456789", "123457000"),
        ("0.00000001234", "0.00000001234"),
        ("2.500", "2.5"),
    ],
)
def test_machine_output_has_six_figures_rounded_half_up(value, text):
    assert plain(Decimal(value)) == text


def test_a_tie_survives_a_trip_through_short_tons():
    there = convert(Decimal("1.234565"), "tonne", "ton")
    assert plain(convert(there, "ton", "tonne")) == "1.23457"


@pytest.mark.parametrize(
    ("tons", "text"),
    [("3.78249", "3.782"), ("123456.7", "123,457"), ("0.00000008", "0.00000008"), ("0", "0")],
)
def test_pages_round_for_the_eye_and_never_to_zero(tons, text):
    assert mass_text(Decimal(tons), System.US) == text


def test_no_data_is_not_shown_as_a_number():
    assert mass_text(None, System.US) == "no data"
