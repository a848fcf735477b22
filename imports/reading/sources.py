"""Which source a key, a name or an SCC means."""

import re
import unicodedata
from functools import lru_cache

from factors.catalogue import catalogue
from factors.faults import Refused
from imports.answers import SKIP
from imports.remarks import Remarks, Unanswered


def find_source(text: str, edition: str = "") -> str:
    """The source's key, or blank if the text does not mean exactly one."""
    return _search(text, edition)[0]


def ask_source(text: str, edition: str, remarks: Remarks, problem: str = "") -> str:
    """The source's key, or SKIP."""
    key, refusal = _search(text, edition)
    if key:
        return key
    prompt = f"Which source is “{text}”?"
    answer = remarks.ask("source", text, prompt, problem=problem or refusal)
    key, refusal = (SKIP, "") if answer == SKIP else _search(answer, edition)
    if not key:
        raise Unanswered("source", refusal)
    return key


@lru_cache(maxsize=4096)
def _search(text: str, edition: str) -> tuple[str, str]:
    text = re.sub("[‐-―]", "-", unicodedata.normalize("NFKC", text)).rstrip(".")
    text = re.sub(r"^(\d{8})[.,]0+$", r"\1", text)
    # A key is left for the calculator to hold against the edition, which another row may give.
    if catalogue().editions_of(key := text.lower().replace("_", "-")):
        return key, ""
    try:
        return catalogue().find(text, edition).key, ""
    except Refused as refusal:
        return "", refusal.fault.message
