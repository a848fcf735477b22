"""The `dustbook` command."""

import os
import sys
from importlib import import_module, metadata

import django
from django.core import management
from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError, ProgrammingError

from dustbook import data_folder
from dustbook.logs import redact

HELP = """\
Dustbook: annual particulate emissions inventories.

usage: dustbook COMMAND [options]

  serve       Start the server. Add --demo for fictional facilities to try.
  calc        Calculate an activity sheet, with no database or server.
  token       Print a new API token for a user.
  resetlink   Print a link with which a user can set a new password.
  makeadmin   Make a user an administrator of this installation.
  deactivate  Stop a user from signing in.
  backup      Write everything to one file. The server may keep running.
  restore     Load a backup into an empty installation.
  verify      Recheck every submission's hash and every stored total.
  jobs        List the jobs that wait or have failed, and retry them.
  worker      Run jobs from CELERY_BROKER_URL, on a larger installation.
  check       Look for mistakes in the settings. Add --deploy before going public.

`dustbook COMMAND --help` gives a command's options.
`dustbook help --commands` lists the rest, and Django's own."""


def main() -> None:
    arguments = sys.argv[1:]
    try:
        if arguments in ([], ["help"], ["--help"], ["-h"]):
            print(HELP)
        elif arguments in (["version"], ["--version"]):
            print("dustbook", metadata.version("dustbook"))
        else:
            _run(arguments)
    except ImproperlyConfigured as error:
        sys.exit(redact(str(error)))
    except (OperationalError, ProgrammingError) as error:
        advice = "Check DATABASE_URL and DUSTBOOK_DATA_DIR. `dustbook serve` sets up a new one."
        sys.exit(redact(f"The database cannot be used: {error}\n{advice}"))
    except KeyboardInterrupt:
        sys.exit(130)


def _run(arguments: list[str]) -> None:
    module = os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dustbook.settings")
    if arguments[0] == "calc":
        os.environ.pop("DATABASE_URL", None)
    elif not {"help", "--help", "-h"}.intersection(arguments[:2]):
        os.umask(0o077)
        data_folder.create()
    # Django would swallow a refused setting here, and say that the command is unknown.
    import_module(module)
    django.setup()
    management.execute_from_command_line(["dustbook", *arguments])
