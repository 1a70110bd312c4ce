"""Standing in for an upgrade of the engine, whatever today's engine answers."""

from calcs.engine import Result
from calcs.engine.analysis import analyse
from calcs.engine.errors import TimeLimitError
from projects.models import Column
from reports.rechecks.recheck import recheck_stale

LONG_VERDICT = (
    "Pass, if there is no longitudinal joint; axes taken separately; if the members beside it carry the rest of the "
    "load from above; links not checked; if the top is held against the wind in both directions; if the bearing is "
    "clear of the edge by at least its own length; if the wind cases are alternatives that never act together; "
    "shear at the damp-proof course not checked; deflection not checked"
)
_VERDICT_BY_OPENING = {"Pass": "pass", "Fail": "fail", "Out of scope": "out-of-scope"}
_NAMING_THE_VERSION = ("calcs.engine", "calcs.engine.result.member_result", "projects.editing.evaluation")


def give_verdicts(monkeypatch, verdicts):
    """Members with these marks get these words."""
    real_text, real_verdict = Result.verdict_text.fget, Result.verdict.fget

    def verdict_text(result):
        return verdicts.get(result.mark) or real_text(result)

    def verdict(result):
        words = verdicts.get(result.mark)
        return _VERDICT_BY_OPENING[words.partition(",")[0]] if words else real_verdict(result)

    monkeypatch.setattr(Result, "verdict", property(verdict))
    monkeypatch.setattr(Result, "verdict_text", property(verdict_text))


def install_engine(monkeypatch, version, verdicts):
    """Nothing is checked again yet."""
    for module in _NAMING_THE_VERSION:
        monkeypatch.setattr(f"{module}.ENGINE_VERSION", version)
    give_verdicts(monkeypatch, verdicts)


def upgrade(monkeypatch, version, verdicts):
    install_engine(monkeypatch, version, verdicts)
    assert recheck_stale() == Column.objects.live().count()


def on_each_check(monkeypatch, act):
    """`act` is given the member and its time limit as each check begins, whoever asked for it."""

    def watched(member, *arguments, time_limit=None, **options):
        act(member, time_limit)
        return analyse(member, *arguments, time_limit=time_limit, **options)

    for module in ("calcs.engine.checking", "projects.editing.checking"):
        monkeypatch.setattr(f"{module}.analyse", watched)


def too_slow(monkeypatch, *marks):
    """Checks of the members with these marks run out of time."""

    def stop(member, time_limit):
        if member.mark in marks:
            raise TimeLimitError.after(time_limit)

    on_each_check(monkeypatch, stop)


def during_first_check(monkeypatch, mark, act):
    """Someone else gets in while the engine runs."""
    waiting = [act]
    on_each_check(monkeypatch, lambda member, _: member.mark == mark and waiting and waiting.pop()())
