"""Keeping secrets out of the log, whichever library writes the line."""

import logging
import re

_UUID = r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\b"
_SECRETS = re.compile(
    rf"""
      (?<=://)[^\s/:@]*:\S*(?=@)              # a user and password in an address
    | (?<=/)(?!{_UUID})[\w:~%=-]{{20,}}       # the key in an invitation, reset or first-run link
    | (?<=[\w/]\?)[\w%-]+=[^\s'"]*            # a query string
    | (?<=\bToken\ )[\w.-]{{20,}}
    | (?<=\bpassword=)\S+
    """,
    re.VERBOSE,
)


def redact(text: str) -> str:
    # A traceback's paths are long enough to look like keys.
    return "\n".join(
        line if line.startswith('  File "') else _SECRETS.sub("***", line)
        for line in text.split("\n")
    )


class RedactingFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        return redact(super().format(record))
