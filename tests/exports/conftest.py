"""Readers of the two formats. Whatever passes through them is checked against EPA's own files."""

import csv
import io
import re
import zipfile
from collections import defaultdict
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest
from lxml import etree

from factors.activity import Activity, Throughput
from inventory.compiling import compile_report
from inventory.inputs import Inputs, Site
from reports.epa.cers import Envelope, cers_zip
from reports.epa.ff10 import ff10_rows
from submissions.actions.signing import submit_inventory
from submissions.preparing import propose
from tests.cast import DETAILS

EPA = Path(__file__).resolve().parents[3] / "shared" / "epa"
CER = "http://www.exchangenetwork.net/schema/cer/2"
LISTS = {
    "EmissionCalculationMethodCode": "CalculationMethodCode",
    "ReleasePointTypeCode": "ReleasePointTypeCode",
    "CalculationParameterTypeCode": "CalculationParameterTypeCode",
    "ControlMeasureCode": "ControlMeasureCode",
    "CalculationMaterialCode": "CalculationMaterialCode",
    "UnitTypeCode": "UnitTypeCode",
    "UnitofMeasure": "UnitMeasureCode",
    "UnitofMeasureCode": "UnitMeasureCode",
    "StatusCode": "OperatingStatusCode",
}
NUMERIC = re.compile(r".*(Percent|Value$|TotalEmissions|EmissionFactor$|(?<!of)Measure$|Hours)")
PLAIN = re.compile(r"-?\d+(\.\d+)?")


@cache
def _code_lists():
    lists = defaultdict(dict)
    for row in csv.DictReader((EPA / "eis-codes.csv").read_text("utf-8").splitlines()):
        lists[row["list"]][row["code"]] = row["description"]
    return lists


@cache
def _schemas():
    header = etree.parse(EPA / "cers-schema" / "header_v2.0.xsd")
    # The optional signature's schema is on the web, and we sign nothing.
    for node in header.xpath("//*[local-name()='import' or @ref='ds:Signature']"):
        node.getparent().remove(node)
    return etree.XMLSchema(header), etree.XMLSchema(etree.parse(EPA / "cers-schema" / "index.xsd"))


def _check_with_epa(document):
    header, cers = _schemas()
    header.assertValid(document)
    cers.assertValid(document.find(f".//{{{CER}}}CERS"))
    for node in document.iter():
        for ending, name in LISTS.items():
            if node.tag.endswith(ending):
                assert node.text in _code_lists()[name], node.tag


def _check_references(site):
    def ids(tag):
        return [node.text for node in site.iterfind(f".//{tag}/Identifier")]

    for defined, used in (
        ("ReleasePointIdentification", "ReleasePointApportionmentIdentification"),
        ("ControlPathIdentification", "ReleasePointApportionmentPathIdentification"),
        ("SiteControlIdentification", "ControlPathDefinitionControlIdentification"),
        ("UnitIdentification", "UnitIdentification"),
    ):
        assert len(set(ids(defined))) == len(ids(defined))
        assert set(ids(used)) <= set(ids(defined))
    for process in site.iter("UnitEmissionsProcess"):
        assert sum(Decimal(node.text) for node in process.iter("AveragePercentEmissions")) == 100


@pytest.fixture
def epa():
    if not EPA.is_dir():
        pytest.skip("EPA's schema and code lists are not in ../shared/epa")
    return EPA


@pytest.fixture
def code_lists(epa):
    return _code_lists()


@pytest.fixture
def read_cers():
    """Gives FacilityInventory and Point, without namespaces."""

    def read(content):
        archive, documents = zipfile.ZipFile(io.BytesIO(content)), []
        for name in ("FacilityInventory.xml", "Point.xml"):
            assert f'<CERS xmlns="{CER}">'.encode() in archive.read(name)
            document = etree.fromstring(archive.read(name))
            if EPA.is_dir():
                _check_with_epa(document)
            for node in document.iter():
                node.tag = etree.QName(node).localname
                if NUMERIC.match(node.tag) and node.tag != "PropertyValue":
                    assert PLAIN.fullmatch(node.text), node.tag
            documents.append(document)
        for site in documents[0].iter("FacilitySite"):
            _check_references(site)
        return documents

    return read


@pytest.fixture
def read_ff10():
    def read(text):
        lines = [line for line in text.splitlines() if not line.startswith("#")]
        for line in lines:
            # SMOKE ends a line at !, knows no escaped quote, and divides at spaces and semicolons.
            assert re.fullmatch(r'(("[^"!]*"|[^"!\s;,]*),){76}("[^"!]*"|[^"!\s;,]*)', line), line
        rows = list(csv.DictReader(lines))
        for row in rows:
            assert PLAIN.fullmatch(row["ann_value"])
        return rows

    return read


@pytest.fixture
def operation():
    def build(source, amount=1000, unit="ton", name="Pit", **fields):
        fields.setdefault("throughputs", (Throughput(Decimal(amount), unit),))
        fields.setdefault("code", name[:15])
        return Activity(operation=name, name=name, source=source, **fields)

    return build


@pytest.fixture
def report_of():
    def build(*activities, routing=None, **details):
        site = {"name": "Example", "country": "US", "program_system_code": "KSDOHE", **DETAILS}
        inputs = Inputs(
            site=Site(**site | details), year=2025, activities=activities, routing=routing or {}
        )
        return compile_report(inputs)

    return build


@pytest.fixture
def envelope():
    return Envelope(
        author="A", organization="B", user_identifier="C", program_system_code="KSDOHE", year=2025
    )


@pytest.fixture
def export(read_cers, read_ff10, envelope):
    """A report as FacilityInventory, Point and the rows of FF10."""

    def both(report):
        rows = read_ff10("".join(ff10_rows([report], year=2025, description="Test")))
        return *read_cers(b"".join(cers_zip([report], envelope))), rows

    return both


@pytest.fixture
def sign(certifier):
    def submit(inventory):
        inventory.refresh_from_db()
        submit_inventory(user=certifier, inventory=inventory, shown=propose(inventory).digest)
        return inventory

    return submit
