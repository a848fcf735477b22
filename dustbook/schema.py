"""Which migrations a database has had."""

from collections.abc import Iterable

from django.core.management import CommandError
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

Migration = tuple[str, str]


def applied() -> list[Migration]:
    return sorted(MigrationLoader(connection).applied_migrations)


def require_current() -> None:
    refuse_newer(applied(), "This database")
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError(
            "This database is new or belongs to an older Dustbook. Check DUSTBOOK_DATA_DIR and "
            "DATABASE_URL, or run `dustbook serve` once."
        )


def refuse_newer(migrations: Iterable[Migration], subject: str) -> None:
    on_disk = MigrationLoader(None).disk_migrations
    known = {*on_disk, *(old for migration in on_disk.values() for old in migration.replaces)}
    if unknown := set(migrations) - known:
        raise CommandError(
            f"{subject} belongs to a newer Dustbook: it has the migration "
            f"{'.'.join(min(unknown))}. Install that version."
        )


def models_at(migrations: Iterable[Migration]) -> dict[str, type[models.Model]]:
    """The models as those migrations left them, by table."""
    loader = MigrationLoader(None, replace_migrations=False)
    state = loader.project_state(list(migrations))
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def rebuild_at(migrations: Iterable[Migration]) -> None:
    """Drop every table, then create them as those migrations left them."""
    for app in sorted({app for app, _ in applied()}):
        MigrationExecutor(connection).migrate([(app, None)])
    executor = MigrationExecutor(connection)
    graph, wanted = executor.loader.graph, set(migrations)
    # One plan, given whole: targets taken one by one could be read as steps backward.
    order = dict.fromkeys(node for leaf in graph.leaf_nodes() for node in graph.forwards_plan(leaf))
    executor.migrate([], plan=[(graph.nodes[node], False) for node in order if node in wanted])
