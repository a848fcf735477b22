"""Thresholds as data, each with its citation."""

from decimal import Decimal

import msgspec

from factors.pollutants import GASES, PM, PM10, PM10_PRIMARY, PM25, PM25_PRIMARY


class Threshold(msgspec.Struct, frozen=True, kw_only=True):
    program: str
    pollutant: str
    amount: Decimal  # A year.
    unit: str = "ton"
    potential: bool = True
    citation: str
    in_serious_nonattainment: Decimal | None = None


BY_COUNTRY = {
    "US": (
        # Total PM does not count toward Title V.
        *(
            Threshold(
                program="Title V",
                pollutant=code,
                amount=Decimal(100),
                citation="40 CFR 70.2",
                in_serious_nonattainment=Decimal(70) if code == PM10_PRIMARY else None,
            )
            for code in (PM10_PRIMARY, PM25_PRIMARY, *GASES)
        ),
        *(
            Threshold(program="PSD", pollutant=code, amount=Decimal(250), citation="40 CFR 52.21")
            for code in (PM, PM10_PRIMARY, PM25_PRIMARY, *GASES)
        ),
    ),
    "CA": tuple(
        Threshold(
            program="NPRI",
            pollutant=code,
            amount=Decimal(tonnes),
            unit="tonne",
            potential=False,
            citation="Canada’s National Pollutant Release Inventory, as published in 2013",
        )
        for code, tonnes in ((PM, "20"), (PM10, "0.5"), (PM25, "0.3"))
    ),
}

# NSPS subpart DD, in m3 of permanent storage: an elevator above the first, a mill from the second.
SUBPART_DD_CITATION = "40 CFR 60.301"
SUBPART_DD_ELEVATOR = Decimal(88100)
SUBPART_DD_MILL = Decimal(35200)
SUBPART_DD_MILLS = (
    "wheat-mill",
    "durum-mill",
    "corn-dry-mill",
    "corn-wet-mill",
    "rice-mill",
    "soybean-mill",
)
SUBPART_DD_TERMS = (
    "Its process limit is 0.01 gr/dscf. Its dryer opacity limit spares column dryers with "
    "perforations up to 2.4 mm, and rack dryers with screens of 50 mesh or finer."
)
