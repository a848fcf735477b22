"""The geometry of the charts. Widths are percentages, so text keeps its size on a phone."""
