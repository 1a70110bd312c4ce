from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from calcs.common.history import happened
        from projects.editing.answers import engine_changed, loads_changed, loads_changing
        from reports.models.events import store_event
        from reports.rechecks.upgrades import record_column
        from reports.standing.upkeep import outdate_warnings, renew_warnings

        happened.connect(store_event)
        engine_changed.connect(record_column)
        loads_changing.connect(outdate_warnings)
        loads_changed.connect(renew_warnings)
