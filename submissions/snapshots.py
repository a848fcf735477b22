"""A signed report as bytes."""

import hashlib

import msgspec

from inventory.report import Report

FORMAT = 1


class Snapshot(msgspec.Struct, frozen=True):
    format: int
    report: Report


def write_snapshot(report: Report) -> bytes:
    return msgspec.json.encode(Snapshot(FORMAT, report))


def read_snapshot(content: bytes) -> Report:
    snapshot = msgspec.json.decode(content, type=Snapshot)
    if snapshot.format > FORMAT:
        raise ValueError(f"A newer Dustbook wrote this snapshot (format {snapshot.format}).")
    return snapshot.report


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
