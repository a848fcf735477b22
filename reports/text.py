"""Fitting users' text into a fixed space."""

from unicodedata import combining, east_asian_width


def width(text: str) -> float:
    """Roughly, in average letters."""
    return sum(map(_width, text))


def shorten(text: str, room: float) -> str:
    """One line. It loses its middle, since long names often differ only at the end."""
    text = " ".join(text.split())
    if width(text) <= room:
        return text
    return (
        f"{_start(text, room * 0.7 - 2).rstrip()}…{_start(text[::-1], room * 0.3)[::-1].lstrip()}"
    )


def _start(text: str, room: float) -> str:
    for index, letter in enumerate(text):
        if (room := room - _width(letter)) < 0:
            return text[:index]
    return text


def _width(letter: str) -> float:
    if combining(letter):
        return 0
    if east_asian_width(letter) in "WF" or letter in "WM@":
        return 2
    return 1.35 if letter.isupper() or letter in "mw" or not letter.isascii() else 1
