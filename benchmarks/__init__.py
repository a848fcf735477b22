"""Measures Dustbook against its speed targets. See docs/performance.md."""
