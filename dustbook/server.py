"""Gunicorn, started from inside the `serve` command."""

import errno
import os
import socket
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.db import connection
from gunicorn.app.base import BaseApplication
from gunicorn.util import import_app
from gunicorn.workers.gthread import ThreadWorker


def reserve(host: str, port: int) -> socket.socket:
    """Take the port before anything slow, so that a busy one is reported at once."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except (OSError, OverflowError) as error:
        listener.close()
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise CommandError(
                f"Port {port} is in use, perhaps by a Dustbook that is running already. "
                f"Stop that, or choose another with --port {port + 1}."
            ) from None
        raise CommandError(f"Cannot listen on {host}, port {port}: {error}") from None
    return listener


class Worker(ThreadWorker):
    def handle_quit(self, *_: Any) -> None:
        """Ctrl-C ends a worker at once. A save that it has not confirmed is rolled back.

        Gunicorn's own handler hangs if the signal comes while a request is being queued.
        """
        os._exit(0)


def _settle_database(_: Any) -> None:
    """The last connection to close moves SQLite's log into its file."""
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        connection.close()


class Server(BaseApplication):
    def __init__(self, listener: socket.socket, **options: Any) -> None:
        self.options = {
            "bind": f"fd://{listener.detach()}",
            "worker_class": Worker,
            "threads": 4,
            "timeout": 120,
            "graceful_timeout": 8,
            "control_socket_disable": True,
            "on_exit": _settle_database,
            "logconfig_dict": settings.LOGGING,
            **options,
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        # In each worker, after the fork, which the thread for jobs would not survive.
        return import_app("dustbook.wsgi:application")
