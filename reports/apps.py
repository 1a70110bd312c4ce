from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from calcs.history import happened
        from reports.models.events import store_event

        happened.connect(store_event)
