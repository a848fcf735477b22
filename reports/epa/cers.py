"""CERS 2.0: a zip of two documents, FacilityInventory and Point, written as a stream."""

import io
import uuid
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import msgspec
from django.utils import timezone
from lxml import etree

from inventory.report import Report
from reports.epa.cers_facility import facility_site
from reports.epa.cers_point import point_site
from reports.epa.elements import Element, element
from reports.epa.plant import units_of
from reports.epa.readiness import Format, require_ready
from reports.epa.text import one_line

HEADER = "http://www.exchangenetwork.net/schema/header/2"
CER = "http://www.exchangenetwork.net/schema/cer/2"
CHUNK = 256 * 1024
# Facilities. A document may pass 2 GB only if the stream declares ZIP64 before its size is known,
# and not every program reads ZIP64. This allows 400 kB a facility.
ZIP64_ABOVE = 5000


class Envelope(msgspec.Struct, frozen=True, kw_only=True):
    author: str
    organization: str
    user_identifier: str
    program_system_code: str
    year: int
    production: bool = False  # Otherwise it is addressed to EIS's QA environment.
    comment: str = ""


def cers_zip(
    reports: Iterable[Report], envelope: Envelope, left_out: Sequence[str] = (), count: int = 1
) -> Iterator[bytes]:
    """The zip in pieces. It reads each of the `count` reports once and keeps none."""
    outflow, zip64 = _Outflow(), count > ZIP64_ABOVE
    # A zip takes one member at a time, so Point waits in a scratch file that has no name.
    with (
        zipfile.ZipFile(outflow, "w", zipfile.ZIP_DEFLATED) as archive,
        SpooledTemporaryFile(CHUNK) as waiting,
    ):
        with _member(archive, "FacilityInventory.xml", zip64) as member:
            opening, closing = _document(envelope, "FacilityInventory")
            member.write(opening)
            for report in reports:
                require_ready(report, Format.CERS)
                units = units_of(report)
                member.write(_written(facility_site(report, units)))
                waiting.write(_written(point_site(report, units)))
                yield from outflow.drain()
            member.write(closing)
        with _member(archive, "Point.xml", zip64) as member:
            opening, closing = _document(envelope, "Point")
            member.write(opening)
            waiting.seek(0)
            while chunk := waiting.read(CHUNK):
                member.write(chunk)
                yield from outflow.drain()
            member.write(closing)
        if left_out:
            with _member(archive, "left-out.txt") as member:
                member.writelines(f"{one_line(facility)}\n".encode() for facility in left_out)
    yield from outflow.drain()


class _Outflow(io.RawIOBase):
    """What the zip has written and the reader has not yet taken."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, piece: Any) -> int:
        self._pieces.append(bytes(piece))
        return len(piece)

    def drain(self) -> Iterator[bytes]:
        written, self._pieces = b"".join(self._pieces), []
        if written:
            yield written


def _member(archive: zipfile.ZipFile, name: str, zip64: bool = False) -> IO[bytes]:
    info = zipfile.ZipInfo(name, timezone.localtime().timetuple()[:6])
    info.compress_type, info.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
    return archive.open(info, "w", force_zip64=zip64)


def _written(tree: Element) -> bytes:
    return etree.tostring(tree, encoding="utf-8", pretty_print=True)


def _document(envelope: Envelope, category: str) -> tuple[bytes, bytes]:
    """What stands before a document's facilities, and what after."""
    properties = {
        "SubmissionType": "Production" if envelope.production else "QA",
        "DataCategory": category,
    }
    header = element(
        "Header",
        *(element("Property", PropertyName=k, PropertyValue=v) for k, v in properties.items()),
        AuthorName=one_line(envelope.author) or "Dustbook",
        OrganizationName=one_line(envelope.organization) or "Dustbook",
        DocumentTitle="EIS",
        CreationDateTime=timezone.now().isoformat(timespec="seconds"),
        Comment=envelope.comment,
        DataFlowName="CERS_v2",
    )
    cers = element(
        "CERS",
        UserIdentifier=envelope.user_identifier,
        ProgramSystemCode=envelope.program_system_code,
        EmissionsYear=str(envelope.year),
    )
    cers.set("xmlns", CER)  # EIS wants it declared on this very element.
    payload = element("Payload", cers)
    payload.set("id", f"_{uuid.uuid4()}")
    document = element("Document", header, payload)
    document.attrib.update({"xmlns": HEADER, "id": f"_{uuid.uuid4()}"})
    text = etree.tostring(document, encoding="UTF-8", xml_declaration=True, pretty_print=True)
    end = text.rindex(b"\n", 0, text.rindex(b"</CERS>")) + 1
    return text[:end], text[end:]
