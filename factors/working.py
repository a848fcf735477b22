"""The working of a line, in sentences that a person can check with a pocket calculator."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from factors import controls
from factors.activity import Activity, BuiltIn
from factors.catalogue import Source
from factors.display import amount_text, factor_text, mass, mass_text
from factors.numbers import readable, significant
from factors.parameters import Parameter
from factors.pollutants import CONDENSABLE, FILTERABLE, LABELS, PRIMARY
from factors.result import Amount, Comparison, Figure, Rate, Step
from factors.units import UNITS, System, convert


def parameter_steps(
    activity: Activity, parameters: Iterable[Parameter], system: System
) -> Iterator[Step]:
    for parameter in parameters:
        if text := activity.parameters.get(parameter.name, "").strip():
            # An own factor comes again below, converted.
            label = parameter.label + " as given" * parameter.label.endswith(" factor")
            yield Step(label, parameter.show(text, system))


def factor_steps(rates: dict[str, Rate], per: str, system: System) -> Iterator[Step]:
    for code, rate in rates.items():
        if rate.value is None:
            yield Step(f"{LABELS[code]} factor", "No data")
            continue
        text = factor_text(rate.value, per, System.US)
        if system is System.METRIC:
            text += f" = {factor_text(rate.value, per, system)}"
        rating = rate.rating and f"rated {rate.rating}"
        remarks = "; ".join(filter(None, (rate.origin, rating, rate.note)))
        yield Step(f"{LABELS[code]} factor", f"{text} ({remarks})")


def built_in_steps(
    activity: Activity,
    source: Source,
    stated: dict[str, Rate],
    applied: dict[str, Rate],
    per: str,
    system: System,
) -> Iterator[Step]:
    built_in = controls.built_in_name(source)
    if activity.built_in is BuiltIn.REPLACE and activity.built_in_efficiency is not None:
        share = readable(activity.built_in_efficiency)
        text = f"The factor includes the {built_in}, which is replaced: its {share}% is backed out"
        yield Step("Built-in control", text)
        for code in FILTERABLE:
            before, after = stated[code].value, applied[code].value
            if before is not None and after is not None:
                text = f"{factor_text(before, per, system)} ÷ (1 − {share}%)"
                label = f"{LABELS[code]} backed out"
                yield Step(label, f"{text} = {factor_text(after, per, system)}")
    elif built_in:
        yield Step("Built-in control", f"The factor already includes the {built_in}")


def control_steps(activity: Activity) -> Iterator[Step]:
    if activity.capture != 100:
        text = (
            f"{readable(activity.capture)}% of the dust reaches the controls; the rest is fugitive"
        )
        yield Step("Capture", text)
    for device in activity.devices:
        by_size = {LABELS[c]: f"{readable(controls.efficiency(device, c))}%" for c in FILTERABLE}
        text = ", ".join(f"{percent} of {size}" for size, percent in by_size.items())
        if len(set(by_size.values())) == 1:
            text = f"{readable(device.efficiency)}% of all filterable sizes"
        basis = f". Basis: {device.basis}" if device.basis else ""
        yield Step("Control", f"{controls.device_name(device)} removes {text}{basis}")
    if len(activity.devices) > 1:
        for code in FILTERABLE:
            left = " × ".join(
                f"(1 − {readable(controls.efficiency(d, code))}%)" for d in activity.devices
            )
            yield Step(f"{LABELS[code]} in series", f"1 − {left} = {_removed(activity, code)}")


def emission_steps(
    activity: Activity,
    amount: Amount,
    rates: dict[str, Rate],
    emissions: dict[str, Figure],
    system: System,
) -> Iterator[Step]:
    if not amount.value:
        return
    start = amount_text(amount.value, amount.unit, system)
    if activity.passes != 1:
        start += f" × {readable(activity.passes)} passes"
    for code, rate in rates.items():
        figure = emissions[code]
        if rate.value is None or figure.tons is None:
            continue
        text = f"{start} × {factor_text(rate.value, amount.unit, system)}"
        if activity.devices and code in FILTERABLE:
            capture = f"{readable(activity.capture)}% × " if activity.capture != 100 else ""
            text += f" × (1 − {capture}{_removed(activity, code)})"
        pounds = readable(convert(figure.tons, "ton", system.pound))
        text += f" = {pounds} {system.pound} = {_mass(figure.tons, system)}"
        if figure.fugitive and figure.stack:
            fugitive, stack = _mass(figure.fugitive, system), _mass(figure.stack, system)
            text += f" ({fugitive} fugitive, {stack} by stack)"
        yield Step(LABELS[code], text)
    condensable = emissions.get(CONDENSABLE, Figure()).tons
    for code, part in PRIMARY.items():
        filterable, primary = emissions[part].tons, emissions[code].tons
        if condensable is not None and filterable is not None and primary is not None:
            terms = f"{_mass(filterable, system)} filterable + {_mass(condensable, system)}"
            yield Step(LABELS[code], f"{terms} condensable = {_mass(primary, system)}")


def comparison_step(comparison: Comparison, system: System) -> Step:
    parts = []
    for code in FILTERABLE:
        figure = comparison.emissions[code]
        text = f"{LABELS[code]} {mass_text(figure.tons, system)}"
        if figure.tons is not None:
            text += f" {UNITS[system.ton].label}"
            text += " (filled)" * figure.filled + " (incomplete)" * (not figure.complete)
        parts.append(text)
    return Step("For comparison", f"{comparison.label}: {', '.join(parts)}")


def _removed(activity: Activity, code: str) -> str:
    """What passes is rounded, not what is removed, so that 99.99999% never reads as 100%."""
    passed = significant((1 - controls.removal(activity.devices, code)) * 100)
    return f"{(100 - passed).normalize():f}%"


def _mass(tons: Decimal, system: System) -> str:
    return f"{readable(mass(tons, system))} {UNITS[system.ton].label}"
