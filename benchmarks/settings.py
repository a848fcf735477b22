"""The product's settings, and a view that does nothing to measure against."""

from dustbook.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
API_RATE = (10**9, 60)  # Requests are still counted, but none is refused.
