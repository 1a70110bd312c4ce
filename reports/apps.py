from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from calcs.common.history import happened
        from projects.basis.changing import basis_changed, basis_changing, issues_wanted
        from projects.editing.answers import engine_changed, loads_changed, loads_changing
        from reports.models.events import store_event
        from reports.rechecks.upgrades import record_column
        from reports.standing.upkeep import (
            issues_resting_on,
            outdate_standings,
            outdate_warnings,
            renew_standings,
            renew_warnings,
        )

        happened.connect(store_event)
        engine_changed.connect(record_column)
        loads_changing.connect(outdate_warnings)
        loads_changed.connect(renew_warnings)
        issues_wanted.connect(issues_resting_on)
        basis_changing.connect(outdate_standings)
        basis_changed.connect(renew_standings)
