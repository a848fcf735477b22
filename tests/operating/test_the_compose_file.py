"""No Docker engine is needed: the file's own commands run as local processes."""

import os
import secrets
import shutil
import subprocess
import tempfile

import pytest
import requests
import yaml

from tests.operating.installation import DUSTBOOK, ROOT, eventually, free_port

SECRETS = ("DUSTBOOK_SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD")
COMPOSE = ["docker-compose"] if shutil.which("docker-compose") else ["docker", "compose"]
pytestmark = pytest.mark.skipif(not shutil.which(COMPOSE[0]), reason="Needs Docker Compose.")


def configure(names=SECRETS):
    with tempfile.NamedTemporaryFile("w") as dotenv:
        dotenv.writelines(f"{name}={secrets.token_hex(32)}\n" for name in names)
        dotenv.flush()
        command = [*COMPOSE, "--env-file", dotenv.name, "config"]
        bare = {"PATH": os.environ["PATH"]}
        return subprocess.run(command, cwd=ROOT, env=bare, capture_output=True, text=True)


def test_every_service_has_a_health_check_and_the_data_a_volume():
    services = yaml.safe_load(configure().stdout)["services"]
    assert {name for name in services if services[name]["healthcheck"]} == {
        "web",
        "worker",
        "postgres",
        "redis",
    }
    assert "/var/lib/postgresql/data" in str(services["postgres"]["volumes"])


@pytest.mark.parametrize("missing", SECRETS)
def test_no_secret_has_a_default(missing):
    refusal = configure(set(SECRETS) - {missing})
    assert refusal.returncode != 0
    assert "set it in .env" in refusal.stderr


@pytest.mark.processes
def test_its_commands_bring_up_a_healthy_installation(real_services, new_database, install):
    web_port, redis_port = str(free_port()), str(free_port())
    text = configure().stdout
    # What containers would keep apart: addresses and ports. PostgreSQL is the suite's own.
    for theirs, ours in {
        "0.0.0.0": "127.0.0.1",
        "'8000'": f"'{web_port}'",
        '"8000"': f'"{web_port}"',
        "127.0.0.1:8000/": f"127.0.0.1:{web_port}/",
        "@redis:6379": f"@127.0.0.1:{redis_port}",
        "redis-cli": f"redis-cli -p {redis_port}",
        "$$": "$",
    }.items():
        text = text.replace(theirs, ours)
    services = yaml.safe_load(text)["services"]
    services["redis"]["command"] += ["--bind", "127.0.0.1", "--port", redis_port]

    def up(name):
        service = services[name]
        variables = service["environment"] | {"DATABASE_URL": new_database}
        container = install(**variables, PYTHONPATH=str(ROOT))
        program, *arguments = service["command"]
        process = container.start(*DUSTBOOK if program == "dustbook" else [program], *arguments)
        kind, *probe = service["healthcheck"]["test"]

        def healthy():
            assert process.popen.poll() is None, process.output
            options = {"env": container.environment, "capture_output": True}
            return subprocess.run(probe, shell=kind == "CMD-SHELL", **options).returncode == 0

        eventually(healthy)
        assert not container.data.exists()
        return process

    up("redis")
    web, worker = up("web"), up("worker")
    assert requests.get(web.says(r"private link:\n(\S+)")[1]).status_code == 200
    password = services["redis"]["environment"]["REDISCLI_AUTH"]
    assert password not in web.output + worker.output
