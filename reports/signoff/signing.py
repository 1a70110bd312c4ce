"""Signing a revision as checked, or as approved, which issues it."""

from collections.abc import Collection
from dataclasses import dataclass

from calcs.common.history import record
from calcs.models import CurrentCodes
from projects.editing.answers import refresh
from projects.editing.evaluation import Evaluator
from projects.models import Firm, Membership
from reports.issuing import sealing, sheets
from reports.issuing.numbers import NumberTakenError
from reports.models import Revision, Signature
from reports.models.revisions import State
from reports.notices import Steps
from reports.signoff import review
from reports.signoff.states import RefusedError, holding, move, open_queries, refuse_if
from reports.standing import upkeep
from reports.standing.derive import Standing, standing_of
from reports.standing.drafts_above import warning_of_drafts

# If work above is saved or issued while a revision is being checked, it is checked again, up to this many times.
ATTEMPTS = 3


@dataclass
class Findings:
    """All that signing needs from the engine, found before anything is locked."""

    codes: CurrentCodes
    standing: Standing
    drafts: Evaluator
    warning: str

    @classmethod
    def of(cls, revision: Revision, codes: CurrentCodes) -> "Findings":
        """The draft's answer is brought up to date too, as the points to acknowledge quote it."""
        column = revision.column
        if not column.answer_versions:
            refresh(column.project, [column], codes)
        drafts = Evaluator(column.project, codes)
        return cls(codes, standing_of(revision, codes), drafts, warning_of_drafts(revision, drafts))

    def still_hold(self) -> bool:
        is_overtaken = self.standing.is_overtaken() or self.drafts.changed()
        return not is_overtaken and CurrentCodes().versions == self.codes.versions

    @property
    def bar(self) -> str:
        """Why it must not have its next signature. Empty if it may."""
        standing, revision = self.standing, self.standing.revision
        if standing.timed_out:
            return f"{revision} cannot be signed yet. {standing.doubt} Try again."
        if reason := (standing.drift if standing.fails_as_frozen else self.warning):
            return f"{revision} cannot be signed or sealed as a pass. {reason} Submit it afresh."
        # A checker may sign, as a new revision of the member above may be in hand too.
        if revision.next_role == "approver" and (standing.fails_under_above or standing.doubt):
            mend = "Issue the new revision above first, or submit this one afresh."
            return f"{revision} cannot be issued. {standing.text} {mend}"
        return ""


def sign(
    revision: Revision,
    membership: Membership,
    role: str,
    acknowledged: Collection[str],
    reason: str,
    site: str,
    comment: str = "",
    steps: Steps | None = None,
) -> Revision:
    """The caller has asked for the password. `role` is the signature that the page offered.

    A caller that gives `steps` may be signing many, and calls `upkeep.renew_after_issue` itself once they are done.
    """
    if role == "approver":
        sealing.warm_up()
    for _ in range(ATTEMPTS):
        seen = Revision.objects.select_related("column__project").get(pk=revision.pk)
        _refuse_out_of_turn(seen, membership, role)
        findings = Findings.of(seen, CurrentCodes())
        with holding(revision) as held:
            _refuse_out_of_turn(held, membership, role)
            if not findings.still_hold():
                continue
            _add_signature(held, membership, findings, acknowledged, reason, comment)
            if role == "checker":
                move(held, State.CHECKED)
                record(membership.user, f"Checked {held}", columns=[held.column])
            else:
                _approve(held, findings, site)
                despite = f", although it does not pass: {reason}" if held.verdict != "pass" else ""
                record(membership.user, f"Approved and issued {held}{despite}", columns=[held.column])
            if steps:
                steps.add(held)
        if role == "approver" and not steps:
            upkeep.renew_after_issue(membership.project, [held.column_id])
        return held
    raise RefusedError(f"{revision} was not signed, as the work above it is being changed. Try again.")


def _refuse_out_of_turn(revision: Revision, membership: Membership, role: str) -> None:
    if revision.is_open and role != revision.next_role:
        raise RefusedError(f"{revision} is {revision.get_state_display().lower()} now, so nothing was done.")
    refuse_if(revision.bar_to_signing(membership, Firm.current()))
    if count := open_queries(revision):
        raise RefusedError(
            f"{revision} has {count} open quer{'y' if count == 1 else 'ies'}. Each must be closed before signing."
        )


def _add_signature(
    revision: Revision,
    membership: Membership,
    findings: Findings,
    acknowledged: Collection[str],
    reason: str,
    comment: str,
) -> None:
    refuse_if(findings.bar)
    needed = review.acknowledgements_given(revision, findings.standing)
    if any(item.key not in acknowledged for item in needed):
        raise RefusedError(f"{revision} was not signed: tick each of its points to acknowledge it.")
    needs_reason = revision.next_role == "approver" and revision.verdict != "pass"
    if needs_reason and not reason:
        raise RefusedError(f"{revision} does not pass, so it can be issued only with a reason.")
    Signature.objects.create(
        revision=revision,
        role=revision.next_role,
        user=membership.user,
        name=membership.user.name,
        acknowledged=[item.text for item in needed],
        reason=reason if needs_reason else "",
        comment=comment,
        is_self_check=revision.was_edited_by(membership.user),
    )


def _approve(revision: Revision, findings: Findings, site: str) -> None:
    column = revision.column
    taken = f"Another member was issued as {revision}. Withdraw this, and submit it as a new revision."
    issued = Revision.objects.filter(column__project=column.project_id, document__isnull=False)
    if issued.filter(mark__iexact=revision.mark, label__iexact=revision.label).exists():
        raise RefusedError(taken)
    column.revisions.issued().update(state=State.SUPERSEDED)
    fields = upkeep.fields_for(findings.standing, findings.codes) | {
        "issued_label": revision.label,
        "issued_digest": revision.inputs_hash,
        "issued_incoming": revision.arriving_hash,
        "issued_warning": "",
        "issued_warning_due": False,
    }
    # The hash of the inputs alone would miss a change of which column is carried.
    if column.is_as_submitted and column.answer_versions:
        fields |= {"editors": [], "authors": []}
    for name, value in fields.items():
        setattr(column, name, value)
    move(revision, State.APPROVED, *fields)
    upkeep.outdate_below(column)
    try:
        sheets.issue(revision, site)
    except NumberTakenError:
        raise RefusedError(taken) from None
    except sealing.SealError as error:
        raise RefusedError(f"{revision} was not approved. {error}") from error
