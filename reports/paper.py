from factors.units import System
from inventory.inputs import Site

PAPERS = ("letter", "a4")
# The territories that use US Letter, by Unicode's CLDR.
LETTER_COUNTRIES = frozenset("BZ CA CL CO CR GT MX NI PA PH PR SV US VE".split())  # noqa: SIM905


def paper_for(site: Site) -> str:
    """A sheet need not name a country, and its units then decide."""
    letter = site.country in LETTER_COUNTRIES if site.country else site.units is System.US
    return "letter" if letter else "a4"
