from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from calcs.common.history import happened
        from projects.editing.answers import engine_changed, issued_columns_failed
        from reports.models.events import store_event
        from reports.rechecks.upgrades import record_column
        from reports.signoff.issued import on_failure

        happened.connect(store_event)
        engine_changed.connect(record_column)
        issued_columns_failed.connect(on_failure)
