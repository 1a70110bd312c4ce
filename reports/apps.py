from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from calcs.history import happened
        from projects.answers import engine_changed
        from reports.models.events import store_event
        from reports.upgrades import record_column

        happened.connect(store_event)
        engine_changed.connect(record_column)
