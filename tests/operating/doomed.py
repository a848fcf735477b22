"""`python -m tests.operating.doomed POINT COMMAND...` is dustbook, killed on reaching POINT.

POINT is `pdf`, when the pages are laid out but not yet written, or else the start of an SQL
statement, which has run but is not yet committed.
"""

import os
import signal
import sys

import weasyprint
from django.db.backends.signals import connection_created

from dustbook.cli import main


def die(*args, **kwargs):
    print("Killed at", point, flush=True)
    os.killpg(0, signal.SIGKILL)


def watch(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith(point):
        die()
    return result


def on_connect(connection, **kwargs):
    connection.execute_wrappers.append(watch)


point = sys.argv.pop(1)
if point == "pdf":
    weasyprint.Document.write_pdf = die
else:
    connection_created.connect(on_connect)
main()
