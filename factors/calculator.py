"""The one calculator: emissions = amount x passes x factor x (1 - capture x control).

Frozen values in, a frozen result out. It never raises on bad input: an operation that
cannot be calculated carries its faults, and its figures are gaps.
"""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

import msgspec

from factors import amount_working, amounts, controls, working
from factors.activity import Activity, BuiltIn, Fill
from factors.catalogue import Source, catalogue
from factors.faults import Fault, Refused
from factors.gaps import fill_gaps
from factors.methods import METHODS
from factors.methods.base import Factors, Method, Values
from factors.numbers import ZERO
from factors.pollutants import CONDENSABLE, FILTERABLE, POLLUTANTS, PRIMARY
from factors.result import Amount, Comparison, Figure, Line, Rate, Result, Step, add
from factors.units import System

POUNDS_PER_TON = Decimal(2000)
_GAPS = dict.fromkeys((*FILTERABLE, *PRIMARY), Figure())
_GRAIN_SCCS = ("302005", "302006", "302007", "302008")


class Setting(msgspec.Struct, frozen=True):
    """What holds for every operation of a year."""

    units: System = System.US
    fill: Fill = Fill.DEFAULT
    grain: bool = True  # Whether dust is grain dust, where neither source nor SCC tells.
    working: bool = True  # Whether each line gets its sentences. The figures are the same.


def calculate(activities: Sequence[Activity], setting: Setting = Setting()) -> Result:  # noqa: B008
    entered = [None if a.derived else _line(a, setting, ()) for a in activities]
    others = [line for line in entered if line]
    lines = tuple(
        line or _line(activity, setting, others)
        for activity, line in zip(activities, entered, strict=True)
    )
    totals = {
        code: add(line.emissions[code] for line in lines if code in line.emissions)
        for code in POLLUTANTS
        if code in _GAPS or any(code in line.emissions for line in lines)
    }
    return Result(setting.units, lines, totals)


def read_parameters(
    activity: Activity, method: Method, system: System
) -> tuple[Values, list[Fault]]:
    declared = method.declared
    given = {name: text.strip() for name, text in activity.parameters.items() if text.strip()}
    values, faults = {}, []
    for name, text in given.items():
        if name not in declared:
            faults.append(Fault(name, f"{activity.source} has no parameter “{name[:40]}”."))
            continue
        try:
            values[name] = declared[name].read(text, system)
        except ValueError as error:
            faults.append(Fault(name, str(error)))
    faults += [
        Fault(name, f"Give the {parameter.label.lower()}.", missing=True)
        for name, parameter in declared.items()
        if parameter.required and name not in given
    ]
    return values, faults


def _line(
    activity: Activity, setting: Setting, others: Sequence[Line], compare: bool = True
) -> Line:
    line = Line(
        operation=activity.operation,
        name=activity.name,
        code=activity.code,
        source=activity.source,
        passes=activity.passes,
        emissions=_GAPS,
    )
    try:
        source = catalogue().get(activity.source, activity.edition)
    except Refused as refusal:
        return msgspec.structs.replace(line, faults=(refusal.fault,))

    method = METHODS[source.method]
    values, faults = read_parameters(activity, method, setting.units)
    factors = None
    if not faults:
        try:
            factors = method.factors(source, values)
        except Refused as refusal:
            faults.append(refusal.fault)
    faults += amounts.amount_faults(activity, source, method, factors)
    faults += controls.control_faults(activity, source)
    if activity.idle and faults and all(fault.missing for fault in faults):
        # What did not operate needs no parameters.
        factors, faults = Factors(rates=dict.fromkeys(FILTERABLE, Rate())), []

    line = msgspec.structs.replace(
        line,
        source_name=source.name,
        edition=source.edition_key,
        reference=values.get("citation") or source.reference,
        citation=values.get("citation") or source.citation,
        scc=values.get("scc") or source.scc,
        stage=values.get("stage") or source.stage,
        basis=source.basis,
        note=source.note,
        control=controls.describe(activity, source),
        faults=tuple(faults),
    )
    if faults or factors is None:
        return msgspec.structs.replace(line, emissions=_gaps(source, method, values))
    line = _emit(line, activity, source, factors, setting, others)
    return _compare(line, activity, source, factors, setting, others) if compare else line


def _gaps(source: Source, method: Method, values: Values) -> dict[str, Figure]:
    """A refused burner is a gap in NOx too, or that total would pass for complete."""
    emitted = set(_GAPS)
    if all(parameter.name in values for parameter in method.parameters if parameter.required):
        with suppress(Refused):
            emitted.update(method.factors(source, values).rates)
    return {code: Figure() for code in POLLUTANTS if code in emitted}


def _emit(
    line: Line,
    activity: Activity,
    source: Source,
    factors: Factors,
    setting: Setting,
    others: Sequence[Line],
) -> Line:
    system = setting.units
    if activity.derived:
        amount = amounts.handled_amount(others)
    else:
        amount = amounts.entered_amount(activity, factors)
    filled = factors.rates
    if fill := activity.fill or setting.fill:
        filled = fill_gaps(filled, source, fill, grain=_is_grain(source, line.scc, setting))
    rates = controls.without_built_in(filled, activity)
    vents = controls.vents(activity, source)
    emissions = {code: _figure(code, rate, amount, activity, vents) for code, rate in rates.items()}
    condensable = emissions.get(CONDENSABLE)
    for code, size in PRIMARY.items():
        emissions[code] = add((emissions[size], condensable)) if condensable else emissions[size]
    steps: tuple[Step, ...] = ()
    if setting.working:
        steps = (
            Step("Source", f"{source.name}. {source.reference}"),
            *working.parameter_steps(activity, METHODS[source.method].parameters, system),
            *factors.steps,
            *(
                amount_working.handled_steps(others, amount, system)
                if activity.derived
                else amount_working.entered_steps(activity, source, factors, amount, system)
            ),
            *working.factor_steps(filled, factors.per, system),
            *working.built_in_steps(activity, source, filled, rates, factors.per, system),
            *working.control_steps(activity),
            *working.emission_steps(activity, amount, rates, emissions, system),
        )
    return msgspec.structs.replace(
        line,
        amount=amount,
        rates=rates,
        reductions={
            code: activity.capture / 100 * controls.removal(activity.devices, code)
            for code in FILTERABLE
            if activity.devices
        },
        emissions={code: emissions[code] for code in POLLUTANTS if code in emissions},
        working=steps,
        cautions=factors.cautions,
        scc_parts=factors.scc_parts,
    )


def _figure(code: str, rate: Rate, amount: Amount, activity: Activity, vents: bool) -> Figure:
    if amount.value == 0 and amount.complete:
        return Figure(amount.value, True, amount.value, amount.value, amount.value)
    if not amount.value or rate.value is None:
        return Figure()
    uncontrolled = amount.value * activity.passes * rate.value / POUNDS_PER_TON
    tons = passed = uncontrolled
    if activity.devices:
        captured = uncontrolled * activity.capture / 100
        passed = captured * (1 - controls.removal(activity.devices, code))
        tons = uncontrolled - captured + passed
    stack = passed if vents else ZERO
    return Figure(tons, amount.complete, uncontrolled, tons - stack, stack, {rate.origin: tons})


def _is_grain(source: Source, scc: str, setting: Setting) -> bool:
    if source.industry in ("own", "measured"):
        return scc.startswith(_GRAIN_SCCS) if scc else setting.grain
    return source.is_grain


def _compare(
    line: Line,
    activity: Activity,
    source: Source,
    factors: Factors,
    setting: Setting,
    others: Sequence[Line],
) -> Line:
    """Set a model beside AP-42's factor, and an old edition beside the newest."""
    changes: dict[str, object]
    if factors.beside:
        other = catalogue().get(factors.beside)
        changes = {"source": other.key, "parameters": {}}
    else:
        other = catalogue().editions_of(source.key)[0]
        changes = {"edition": other.edition_key}
    if other is source:
        return line
    if not other.built_in_control:
        changes |= {"built_in": BuiltIn.UNSTATED, "built_in_efficiency": None}
    twin = _line(msgspec.structs.replace(activity, **changes), setting, others, compare=False)
    if twin.faults:
        return line
    label = f"{other.name}, {other.reference}"
    if other.basis != source.basis:
        label += ", if the same amount passes through this operation"
    comparison = Comparison(label, twin.emissions)
    last = (working.comparison_step(comparison, setting.units),) if setting.working else ()
    return msgspec.structs.replace(line, comparison=comparison, working=line.working + last)
