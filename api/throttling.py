"""The rate limit: so many requests for each user in each fixed window of time.

All processes count in one place: in Redis where there is one, and otherwise in a scratch file.
The main database would make every read wait for SQLite's one writer.
"""

import logging
import math
import sqlite3
import threading
import time
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import redis
from django.conf import settings
from redis.backoff import NoBackoff
from redis.retry import Retry
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

if TYPE_CHECKING:
    from rest_framework.views import APIView

logger = logging.getLogger(__name__)


class FileCounter(threading.local):
    """Counts for the processes of one machine. Each thread has its own connection."""

    def __init__(self, path: Path) -> None:
        self.connection = sqlite3.connect(path, timeout=1, isolation_level=None)
        self.connection.executescript(
            "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF;"
            "CREATE TABLE IF NOT EXISTS counts (caller TEXT PRIMARY KEY, ends INT, count INT);"
        )

    def count(self, caller: str, ends: int) -> int:
        [(count,)] = self.connection.execute(
            "INSERT INTO counts VALUES (?, ?, 1) ON CONFLICT (caller) DO UPDATE"
            " SET count = CASE ends WHEN excluded.ends THEN count + 1 ELSE 1 END,"
            " ends = excluded.ends RETURNING count",
            (caller, ends),
        )
        return count


class RedisCounter:
    """Counts for every machine. While Redis is down, it says None without asking each time."""

    PAUSE = 30  # Seconds.

    def __init__(self, url: str) -> None:
        self.client = redis.Redis.from_url(
            url, socket_connect_timeout=0.25, socket_timeout=0.25, retry=Retry(NoBackoff(), 1)
        )
        self.resume_at = 0.0

    def count(self, caller: str, ends: int) -> int | None:
        if time.monotonic() < self.resume_at:
            return None
        key = f"dustbook:rate:{caller}:{ends}"
        try:
            both = self.client.pipeline()
            both.incr(key)
            both.expireat(key, ends + 60)
            return both.execute()[0]
        except redis.RedisError:
            logger.warning("Redis does not answer. Each machine counts API requests by itself.")
            self.resume_at = time.monotonic() + self.PAUSE
            return None


file_counter = cache(FileCounter)
redis_counter = cache(RedisCounter)


def count_request(caller: str, ends: int) -> int:
    """How many requests the caller has made in the window that ends then, this one included."""
    broker = settings.CELERY_BROKER_URL
    shared = broker.startswith(("redis://", "rediss://"))
    if shared and (count := redis_counter(broker).count(caller, ends)):
        return count
    try:
        return file_counter(settings.DATA_DIR / "rate-limits.sqlite3").count(caller, ends)
    except sqlite3.Error as error:
        # A limit that cannot be kept is no reason to refuse everybody.
        logger.warning("An API request went uncounted: %s", error)
        return 1


class RateLimit(BaseThrottle):
    def allow_request(self, request: Request, view: "APIView") -> bool:
        if settings.API_RATE is None:
            return True
        allowed, seconds = settings.API_RATE
        now = time.time()
        ends = (int(now) // seconds + 1) * seconds
        self.remaining = math.ceil(ends - now)
        # By user and not by token, or more tokens would buy more requests.
        return count_request(str(request.user.pk), ends) <= allowed

    def wait(self) -> int:
        return self.remaining
