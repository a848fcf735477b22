from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from factors.activity import BuiltIn, Device, Fill, Release, Throughput
from factors.calculator import calculate
from factors.catalogue import catalogue
from factors.controls import DEVICE_KINDS
from factors.methods import METHODS
from factors.pollutants import FILTERABLE
from factors.units import AMOUNT_UNITS, System
from inventory.compiling import compile_report
from inventory.inputs import Inputs, Site
from tests.factors.builders import line_of, load, near, op, pounds

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)

SOURCES = [each for source in catalogue().newest for each in catalogue().editions_of(source.key)]
PARAMETERS = {
    "table": {},
    "truck-mix": {"hopper_share": 75},
    "outlet-loading": {"outlet_loading": 0.005, "airflow": 18000, "handling_rate": 350},
    "own-factor": {"factor_pm": 0.3, "factor_pm10": 0.1, "factor_condensable": 0.02},
    "corn-pit": {"grain_flow": 150, "drop_height": 47},
    "corn-pit-baffled": {"grain_flow": 88},
    "unpaved-road": {"silt": 8, "road_length": 1, "empty_weight": 15, "loaded_weight": 40},
    "paved-road": {"silt_loading": 8, "road_length": 1, "empty_weight": 15, "loaded_weight": 40},
    "pile-drop": {"wind_speed": 10, "moisture": 1},
}
amounts = st.decimals("0.01", 10**7, places=2)
percents = st.decimals(0, 100, places=2)
kinds = st.sampled_from([kind for kind in DEVICE_KINDS if kind != "wet-suppression"])


def sources_of(methods):
    """Each method is as likely as the next, however many rows it has."""
    return st.one_of(st.sampled_from([s for s in SOURCES if s.method == key]) for key in methods)


@st.composite
def activities(draw):
    source = draw(sources_of(PARAMETERS))
    devices = draw(st.lists(st.builds(Device, kind=kinds, efficiency=percents), max_size=2))
    return op(
        source.key,
        draw(amounts),
        edition=source.edition_key,
        passes=draw(st.integers(1, 5)),
        fill=draw(st.sampled_from(Fill)),
        devices=tuple(devices),
        capture=draw(percents) if devices else 100,
        built_in=BuiltIn.AFTER if devices and source.built_in_control else BuiltIn.UNSTATED,
        **PARAMETERS[source.method],
    )


def accepted(activity, **setting):
    line = line_of(activity, **setting)
    assert line.faults == ()
    return line


@seeded
@given(activities(), st.integers(2, 1000))
def test_emissions_are_linear_in_throughput(activity, times):
    larger = replace(activity, throughputs=(load(activity.throughputs[0].amount * times),))

    expected = [value and value * times for value in pounds(accepted(activity))]
    assert pounds(accepted(larger)) == near(*expected)


@seeded
@given(activities(), st.sampled_from(System))
def test_emissions_are_the_same_in_any_unit(activity, units):
    lb = activity.throughputs[0].amount * 2000
    kg = lb * Decimal("0.45359237")
    loads = [load(kg / 1000, "tonne")]
    if not activity.source.startswith("road."):
        loads += [
            load(lb, "lb"),
            load(kg, "kg"),
            load(lb / 100, "cwt"),
            load(lb / 56, "bu", "corn"),
        ]

    for each in loads:
        line = accepted(replace(activity, throughputs=(each,)), units=units)
        assert pounds(line) == near(*pounds(accepted(activity)))


@seeded
@given(st.lists(activities(), min_size=1, max_size=5))
def test_lines_add_up_to_totals_and_a_gap_in_one_marks_the_total(several):
    result = calculate(several)

    for code, total in result.totals.items():
        parts = [line.emissions[code] for line in result.lines if code in line.emissions]
        assert [float(total.tons or 0)] == near(float(sum(part.tons or 0 for part in parts)))
        assert total.complete == all(part.complete for part in parts)
        assert total.complete or total.tons != 0


@seeded
@given(activities())
def test_fugitive_and_stack_make_up_what_is_emitted(activity):
    line = accepted(activity)

    for figure in line.emissions.values():
        if figure.tons is not None:
            sums = [figure.fugitive + figure.stack, sum(figure.origins.values())]
            assert [float(each) for each in sums] == near(float(figure.tons)) * 2
            assert min(figure.fugitive, figure.stack) >= 0
            assert float(figure.tons) <= float(figure.uncontrolled)
    known = [value for value in pounds(line, FILTERABLE) if value is not None]
    assert known == sorted(known, reverse=True)


ODD_NUMBERS = ["0", "-1", "100", "1e12", "1e-12", "1e999999", "1e-999999", "NaN", "Infinity"]
odd = st.sampled_from(ODD_NUMBERS).map(Decimal) | percents
odd_texts = st.sampled_from([*ODD_NUMBERS, "", " ", "5 %", "2 m/s", "kg/h"]) | st.text(max_size=6)
odd_loads = st.builds(
    Throughput,
    odd,
    st.sampled_from(("ton", "bu", "furlong", *AMOUNT_UNITS)),
    st.sampled_from(["", "corn", "gravel"]),
    st.none() | odd,
    st.none() | st.integers(0, 13),
)
ODD_FIELDS = {
    "source": st.text(max_size=6),
    "edition": st.sampled_from(["", "1066", *catalogue().editions]),
    "throughputs": st.lists(odd_loads, max_size=3).map(tuple),
    "capacity": odd_loads,
    "derived": st.just(True),
    "idle": st.just(True),
    "passes": odd,
    "capture": odd,
    "built_in": st.sampled_from(BuiltIn),
    "built_in_efficiency": odd,
    "release": st.sampled_from(Release),
    "devices": st.tuples(
        st.builds(Device, kind=kinds | st.just("?"), efficiency=odd, efficiency_pm10=odd)
    ),
}


@st.composite
def spoiled(draw):
    """A sound operation with a few odd values, so that most get deep into the calculator."""
    activity = draw(
        activities()
        | sources_of(METHODS).map(lambda source: op(source.key, edition=source.edition_key))
    )
    source = catalogue().get(activity.source, activity.edition)
    names = [parameter.name for parameter in METHODS[source.method].parameters]
    texts = draw(st.dictionaries(st.sampled_from(names), odd_texts, max_size=2))
    fields = draw(st.lists(st.sampled_from(list(ODD_FIELDS)), max_size=2, unique=True))
    changes = {field: draw(ODD_FIELDS[field]) for field in fields}
    return replace(activity, parameters=activity.parameters | texts, **changes)


@settings(seeded, max_examples=500)
@given(st.lists(spoiled(), min_size=1, max_size=2), st.sampled_from(System))
def test_no_input_makes_the_calculator_or_a_check_raise(several, units):
    several = tuple(replace(each, operation=str(index)) for index, each in enumerate(several))

    report = compile_report(
        Inputs(site=Site(name="Any", units=units), year=2025, activities=several)
    )

    stopped = {finding.operation for finding in report.errors}
    for line in report.result.lines:
        assert bool(line.faults) != bool(line.working)
        if line.faults:
            assert line.operation in stopped
            assert all(figure.tons is None for figure in line.emissions.values())
