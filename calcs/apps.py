from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate


def _load_shipped(**_: Any) -> None:
    from calcs.materials.shipped import load_shipped

    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        load_shipped()


class CalcsConfig(AppConfig):
    name = "calcs"

    def ready(self) -> None:
        post_migrate.connect(_load_shipped, sender=self)
