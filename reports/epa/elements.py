"""Building CERS elements. The schema fixes the order of children, which is that of the call."""

from decimal import Decimal

from lxml import etree

from factors.numbers import plain
from inventory.inputs import Site
from reports.epa.text import one_line

Element = etree._Element


def element(tag: str, *children: Element | None, **leaves: str | Decimal | None) -> Element:
    """The leaves that have a value, then the children that exist.

    Tags carry no namespace: written inside the CERS element, they take its default one.
    """
    parent = etree.Element(tag)
    for name, value in leaves.items():
        if text := plain(value) if isinstance(value, Decimal) else one_line(value or ""):
            etree.SubElement(parent, name).text = text
    parent.extend(child for child in children if child is not None)
    return parent


def identification(tag: str, identifier: str, site: Site) -> Element:
    return element(tag, Identifier=identifier, ProgramSystemCode=site.program_system_code)


def facility_identification(site: Site) -> Element:
    return element(
        "FacilityIdentification",
        FacilitySiteIdentifier=site.agency_identifier,
        ProgramSystemCode=site.program_system_code,
        StateAndCountyFIPSCode=site.county_fips,
        TribalCode=site.tribal_code,
    )
