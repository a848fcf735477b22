"""Pollutants, by EPA's codes."""

PM = "PM-FIL"
PM10 = "PM10-FIL"
PM25 = "PM25-FIL"
CONDENSABLE = "PM-CON"
PM10_PRIMARY = "PM10-PRI"
PM25_PRIMARY = "PM25-PRI"

FILTERABLE = (PM, PM10, PM25)  # Largest first: each size includes the next.
PRIMARY = {PM10_PRIMARY: PM10, PM25_PRIMARY: PM25}
GASES = ("NOX", "CO", "SO2", "VOC")

LABELS = {
    PM: "PM",
    PM10: "PM-10",
    PM25: "PM-2.5",
    CONDENSABLE: "Condensable PM",
    PM10_PRIMARY: "Primary PM-10",
    PM25_PRIMARY: "Primary PM-2.5",
    "NOX": "NOx",
    "CO": "CO",
    "SO2": "SO2",
    "VOC": "VOC",
}
POLLUTANTS = tuple(LABELS)
