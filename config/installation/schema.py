"""Moving the tables between the shape that a backup was made in and today's."""

from collections.abc import Collection
from typing import Any

from django.apps.registry import Apps
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

APPS = ("calcs", "projects", "reports")


def _nodes(loader: MigrationLoader) -> dict[str, tuple[str, str]]:
    return {f"{app}.{name}": (app, name) for app, name in loader.graph.nodes if app in APPS}


def migrations() -> list[str]:
    return sorted(_nodes(MigrationLoader(None)))


def models_at(applied: Collection[str]) -> Apps:
    """The models as these migrations left them. ValueError if no database could have had just these."""
    loader = MigrationLoader(None)
    nodes = {_nodes(loader)[name] for name in applied}
    needed = {each for node in nodes for each in loader.graph.forwards_plan(node) if each[0] in APPS}
    if needed != nodes or {app for app, _ in nodes} != set(APPS):
        raise ValueError("Some migrations are left out.")
    return loader.project_state(sorted(nodes)).apps


def _settle(action: str, *_: Any) -> None:
    """PostgreSQL will not alter a table while checks on its rows are waiting for the commit."""
    if action.endswith("_start"):
        connection.check_constraints()


def step_back(applied: Collection[str]) -> None:
    """From today's tables, which must be empty, to those of these migrations."""
    executor = MigrationExecutor(connection, _settle)
    graph = executor.loader.graph
    later = [node for name, node in _nodes(executor.loader).items() if name not in applied]
    order = dict.fromkeys(each for node in later for each in graph.backwards_plan(node))
    if order:
        executor.migrate([], plan=[(graph.nodes[node], True) for node in order])


def step_forward() -> None:
    executor = MigrationExecutor(connection, _settle)
    if plan := executor.migration_plan(executor.loader.graph.leaf_nodes()):
        executor.migrate([], plan=plan)
