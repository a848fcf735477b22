from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from dustbook import schema
from dustbook.moment import one_moment
from dustbook.verifying import mismatches
from inventory.actions.years import recalculate_drafts
from inventory.models import Inventory
from submissions.models import Submission
from submissions.verifying import record_faults


class Command(BaseCommand):
    help = "Recheck every submission's hashes and every stored total. The server may keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--recalculate",
            action="store_true",
            help="first store each draft's totals afresh; what was signed is never touched",
        )

    def handle(self, *, recalculate: bool, **options: Any) -> None:
        schema.require_current()
        if recalculate:
            recalculate_drafts()
        with one_moment():
            faults = [*record_faults(), *mismatches()]
            checked = (
                f"Submissions checked: {Submission.objects.count():,}. "
                f"Inventories checked: {Inventory.objects.count():,}."
            )
        for fault in faults:
            self.stdout.write(fault)
        if faults:
            raise CommandError(f"{checked} Faults: {len(faults):,}.")
        self.stdout.write(f"{checked} No faults.")
