"""Dustbook as its operator meets it: commands and servers in processes of their own."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DUSTBOOK = (sys.executable, str(ROOT / "manage.py"))
PATIENCE = 240  # Seconds. It ends a test that hangs, and measures nothing.


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.1)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Process:
    def __init__(self, command, installation):
        self.log = installation.folder / f"process-{len(installation.processes)}.log"
        with self.log.open("w") as log:
            self.popen = subprocess.Popen(
                command,
                env=installation.environment,
                cwd=installation.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    @property
    def output(self):
        return self.log.read_text()

    def says(self, pattern):
        def said():
            ended = self.popen.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not ended, self.output
            return match

        return eventually(said)

    @property
    def url(self):
        return self.says(r"running at (\S+)/")[1]

    def stop(self, how=signal.SIGKILL):
        """Signals the process and its children, as a terminal does."""
        if self.popen.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self.popen.pid, how)
        return self.popen.wait(PATIENCE)


class Installation:
    def __init__(self, folder, **variables):
        self.folder, self.data, self.processes = folder, folder / "data", []
        self.command = DUSTBOOK
        folder.mkdir(exist_ok=True)
        ours = ("DUSTBOOK_", "DJANGO_", "DATABASE_", "CELERY_")
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(ours)},
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "DUSTBOOK_DATA_DIR": str(self.data),
            **variables,
        }

    def run(self, *arguments, succeeds=True, **options):
        done = subprocess.run(
            [*self.command, *map(str, arguments)],
            env=self.environment,
            cwd=self.folder,
            capture_output=True,
            timeout=PATIENCE,
            **{"text": True} | options,
        )
        assert (done.returncode == 0) == succeeds, (done.stdout, done.stderr)
        assert "Traceback" not in str(done.stderr), done.stderr
        return done

    def refusal(self, *arguments):
        return self.run(*arguments, succeeds=False).stderr

    def start(self, *command):
        self.processes.append(Process(command, self))
        return self.processes[-1]

    def serve(self, *arguments):
        server = self.start(*self.command, "serve", "--port", "0", *arguments)
        server.says("Ctrl-C")
        return server

    def doom(self, point, *arguments):
        """Start a command that is killed on reaching a point: see doomed.py."""
        self.environment["PYTHONPATH"] = str(ROOT)
        return self.start(sys.executable, "-m", "tests.operating.doomed", point, *arguments)

    def close(self):
        for process in reversed(self.processes):
            process.stop()
            print(process.output)
