"""Laying what a file states over a year's inputs. For `calc` those are empty to begin with."""
