import shutil
import socket
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest
from django.core.exceptions import ImproperlyConfigured

from api import throttling
from api.settings import _rate


@pytest.fixture(autouse=True)
def clock(settings, tmp_path, monkeypatch, no_rate_limit):
    """Two requests a minute, and it is 15 seconds into the next minute."""
    settings.API_RATE, settings.DATA_DIR, settings.CELERY_BROKER_URL = (2, 60), tmp_path, ""
    clock = SimpleNamespace(now=(time.time() // 60 + 1) * 60 + 15, monotonic=time.monotonic)
    clock.time = lambda: clock.now
    monkeypatch.setattr(throttling, "time", clock)
    return clock


@pytest.fixture
def redis_server(settings, tmp_path):
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not installed")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert any("Ready to accept" in line for line in server.stdout)
            settings.CELERY_BROKER_URL = f"redis://127.0.0.1:{port}/0"
            yield server
        finally:
            server.kill()


def statuses(api, count):
    return [api.send("GET", "totals/").status_code for _ in range(count)]


def test_past_the_limit_the_answer_is_429_until_the_time_it_names(api, clock):
    assert statuses(api, 2) == [200, 200]
    refused = api.send("GET", "totals/")
    assert (refused.status_code, refused["Retry-After"]) == (429, "45")
    assert refused.json()["errors"][0]["code"] == "throttled"
    clock.now += 45
    assert statuses(api, 3) == [200, 200, 429]


def test_a_users_tokens_share_one_allowance_and_others_have_their_own(api_of, preparer, viewer):
    assert statuses(api_of(preparer), 2) + statuses(api_of(preparer), 1) == [200, 200, 429]
    assert statuses(api_of(viewer), 1) == [200]


def test_processes_count_together_and_lose_nothing(tmp_path):
    path = tmp_path / "counts.sqlite3"
    counter = throttling.FileCounter(path)
    code = (
        "import django; django.setup(); from api.throttling import FileCounter\n"
        f"counter = FileCounter({str(path)!r})\n"
        "for _ in range(200): counter.count('someone', 60)"
    )
    others = [subprocess.Popen([sys.executable, "-c", code]) for _ in range(2)]
    assert [other.wait() for other in others] == [0, 0]
    assert counter.count("someone", 60) == 401


def test_machines_count_together_in_redis(api, redis_server, settings, tmp_path):
    assert statuses(api, 2) == [200, 200]
    settings.DATA_DIR = tmp_path / "another-machine"
    assert statuses(api, 1) == [429]


def test_with_redis_down_the_api_answers_and_still_limits(api, redis_server):
    redis_server.kill()
    redis_server.wait()
    assert statuses(api, 3) == [200, 200, 429]


def test_the_rate_is_read_strictly():
    assert (_rate("30/s"), _rate("5000/h"), _rate("off")) == ((30, 1), (5000, 3600), None)
    with pytest.raises(ImproperlyConfigured, match="1200/min"):
        _rate("0/min")
