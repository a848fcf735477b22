"""FF10_POINT, the point source inventory that the SMOKE emissions processor reads."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from factors.numbers import plain
from inventory.eis_codes import FUGITIVE
from inventory.inputs import Outlet, Site
from inventory.report import Report
from reports.epa.codes import WGS_84
from reports.epa.plant import Emission, Unit, position, units_of, velocity
from reports.epa.readiness import Format, require_ready
from reports.epa.text import fitted, one_line, percent

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_FIRST_COLUMNS = """
    country_cd region_cd tribal_code facility_id unit_id rel_point_id process_id agy_facility_id
    agy_unit_id agy_rel_point_id agy_process_id scc poll ann_value ann_pct_red facility_name
    erptype stkhgt stkdiam stktemp stkflow stkvel naics longitude latitude ll_datum
    horiz_coll_mthd design_capacity design_capacity_units reg_codes fac_source_type unit_type_code
    control_ids control_measures current_cost cumulative_cost projection_factor submitter_id
    calc_method data_set_id facil_category_code oris_facility_code oris_boiler_id ipm_yn calc_year
    date_updated fug_height fug_width_xdim fug_length_ydim fug_angle zipcode
    annual_avg_hours_per_year
"""
COLUMNS = (
    *_FIRST_COLUMNS.split(),
    *(f"{month}_value" for month in MONTHS),
    *(f"{month}_pctred" for month in MONTHS),
    "comment",
)
NAME_LENGTH = 40
# SMOKE's reader has no escape for a quote, and takes ! for a comment even inside quotes.
_UNQUOTABLE = str.maketrans({'"': "'", "!": "."})

Cells = dict[str, str]


def ff10_rows(
    reports: Iterable[Report], *, year: int, description: str, left_out: Sequence[str] = ()
) -> Iterator[str]:
    """The file in whole lines, a facility at a time."""
    yield f"#FORMAT=FF10_POINT\n#COUNTRY=US\n#YEAR={year}\n#DESC={_remark(description)}\n"
    for facility in left_out:
        yield f"#DESC=Left out: {_remark(facility)}\n"
    yield ",".join(COLUMNS) + "\n"
    for report in reports:
        require_ready(report, Format.FF10)
        yield "".join(
            ",".join([cells.get(column, "") for column in COLUMNS]) + "\n"
            for cells in _rows(report)
        )


def _rows(report: Report) -> Iterator[Cells]:
    site = report.inputs.site
    facility = _facility(report)
    for unit in units_of(report):
        common, months = facility | _unit(unit), unit.months
        outlets = {point: _outlet(point, site) for point in (unit.outlet, unit.fugitive_point)}
        for process in unit.processes:
            ids = {"process_id": process.id, "agy_process_id": process.id, "scc": process.scc}
            for emission in process.emissions:
                for outlet, tons in unit.releases(emission):
                    cells = common | ids | outlets[outlet] | _controls(unit, emission, outlet)
                    yield cells | _figures(emission, tons, months)


def _facility(report: Report) -> Cells:
    site = report.inputs.site
    identifier = _text(site.agency_identifier)
    return {
        "country_cd": "US",
        "region_cd": site.county_fips,
        "tribal_code": _text(site.tribal_code),
        "facility_id": identifier,
        "agy_facility_id": identifier,
        "facility_name": _text(site.name, NAME_LENGTH),
        "naics": site.naics,
        "ll_datum": WGS_84,
        "calc_year": str(report.inputs.year),
        "zipcode": _text(site.postal_code),
    }


def _unit(unit: Unit) -> Cells:
    return {
        "unit_id": _text(unit.id),
        "agy_unit_id": _text(unit.id),
        "unit_type_code": _text(unit.type_code),
        "annual_avg_hours_per_year": plain(unit.hours) if unit.hours else "",
    }


def _outlet(outlet: Outlet, site: Site) -> Cells:
    latitude, longitude = position(outlet, site)
    measures = {  # With the characters that SMOKE keeps of each.
        "latitude": (latitude, 9),
        "longitude": (longitude, 9),
        "fug_height" if outlet.type_code == FUGITIVE else "stkhgt": (outlet.height, 4),
        "stkdiam": (outlet.diameter, 6),
        "stktemp": (outlet.temperature, 4),
        "stkflow": (outlet.flow and outlet.flow / 60, 10),
        "stkvel": (velocity(outlet), 9),
    }
    return {
        "rel_point_id": _text(outlet.code),
        "agy_rel_point_id": _text(outlet.code),
        "erptype": outlet.type_code,
    } | {
        name: fitted(value, width) for name, (value, width) in measures.items() if value is not None
    }


def _controls(unit: Unit, emission: Emission, outlet: Outlet) -> Cells:
    """The reduction is the row's own: dust that escapes capture has passed no control."""
    if outlet != unit.outlet or not (emission.removal and unit.activity.capture):
        return {}
    captured = unit.activity.capture if outlet == unit.fugitive_point else 100
    return {
        "ann_pct_red": percent(emission.removal * captured),
        "control_ids": _text("&".join(control.id for control in unit.controls)),
        "control_measures": _text("&".join(control.measure for control in unit.controls)),
    }


def _figures(emission: Emission, tons: Decimal, months: list[Decimal] | None) -> Cells:
    cells = {
        "poll": emission.pollutant,
        "ann_value": plain(tons),
        "calc_method": emission.method,
        "comment": _text(emission.remark),
    }
    for month, share in zip(MONTHS, months or (), strict=False):
        cells[f"{month}_value"] = plain(tons * share)
    return cells


def _text(text: str, length: int | None = None) -> str:
    """Quoted, since spaces and semicolons divide fields as commas do."""
    text = one_line(text).translate(_UNQUOTABLE)
    if text.startswith(("=", "+", "-", "@")):  # People open these files in spreadsheets too.
        text = f"'{text}"
    return f'"{text[:length].rstrip()}"' if text else ""


def _remark(text: str) -> str:
    """A header line has no quoting, so it holds nothing that would start a second cell."""
    return one_line(text).translate(_UNQUOTABLE).replace(",", "").replace(";", "")
