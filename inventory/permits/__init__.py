"""Potential to emit, threshold screening and permit limits. Screening, never a determination."""
