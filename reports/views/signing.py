"""Signing one revision, or many, with the password given once."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.models import CurrentCodes
from projects import mail
from projects.access import get_membership, password_fault
from projects.editing.evaluation import as_uuid
from projects.models import Firm, Membership
from reports import notices, signoff
from reports.access import get_revision
from reports.issuing.readiness import before_issuing
from reports.models import Revision
from reports.signoff import review
from reports.signoff.signing import Findings
from reports.standing import upkeep
from reports.views.reviewing import may_give_both, page

MOST_AT_ONCE = 50


def _sign(request: HttpRequest, membership: Membership, revision: Revision, steps: notices.Steps) -> Revision | None:
    post, signed = request.POST, None
    reason, comment = (
        " ".join(post.get(f"{name}-{revision.pk}", "").replace("\x00", "").split())[:500]
        for name in ("reason", "comment")
    )
    role, points = post.get(f"role-{revision.pk}", ""), post.getlist(f"points-{revision.pk}")
    try:
        signed = signoff.sign(revision, membership, role, points, reason, steps.site, comment, steps)
        if role == "checker" and f"both-{revision.pk}" in post:
            signed = signoff.sign(revision, membership, "approver", points, reason, steps.site, steps=steps)
    except signoff.RefusedError as error:
        messages.error(request, str(error))
    return signed


def _sign_all(request: HttpRequest, membership: Membership, revisions: list[Revision]) -> list[Revision]:
    """Each stands or falls by itself. A wrong password counts towards the limit on sign-in attempts."""
    if fault := password_fault(request, request.POST.get("password", "")):
        messages.error(request, f"{fault} Nothing was signed.")
        return []
    with notices.Steps(membership.user, mail.site_url(request)) as steps:
        signed = list(filter(None, [_sign(request, membership, revision, steps) for revision in revisions]))
    if issued := [revision.column_id for revision in signed if revision.state == "approved"]:
        upkeep.renew_after_issue(membership.project, issued)
    for state, done in (("checked", "Checked"), ("approved", "Approved and issued")):
        if names := [str(revision) for revision in signed if revision.state == state]:
            messages.success(request, f"{done}: {', '.join(names)}.")
    return signed


def _typed(request: HttpRequest, revision: Revision) -> dict[str, object]:
    return {
        "ticked": request.POST.getlist(f"points-{revision.pk}"),
        "reason": request.POST.get(f"reason-{revision.pk}", ""),
        "comment": request.POST.get(f"comment-{revision.pk}", ""),
        "both": f"both-{revision.pk}" in request.POST,
    }


@require_POST
def sign_one(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision, membership = get_revision(request, pk, "reviews")
    if _sign_all(request, membership, [revision]):
        return redirect(revision)
    return page(request, revision, membership, **_typed(request, revision))


def sign_many(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "reviews")
    revisions = (
        Revision.objects.filter(column__project=membership.project)
        .select_related("column__project")
        .order_by("column__sort_key")
    )
    if request.method == "POST":
        asked = request.POST.getlist("revisions")[:MOST_AT_ONCE]
        chosen = list(revisions.filter(pk__in=list(filter(None, map(as_uuid, asked)))))
        # From the top of each stack down, so that each is judged under the work that is issued with it.
        chosen.sort(key=lambda revision: revision.stack.count())
        if not chosen:
            messages.error(request, "Tick the revisions that you are signing.")
        elif len(_sign_all(request, membership, chosen)) == len(chosen):
            return redirect(membership.project)
    firm, codes = Firm.current(), CurrentCodes()
    waiting = revisions.waiting_for(membership.user, firm)
    found = {revision: Findings.of(revision, codes) for revision in waiting[:MOST_AT_ONCE]}
    points = {revision: review.acknowledgements_given(revision, each.standing) for revision, each in found.items()}
    rows = [
        {
            "revision": revision,
            # Ticking a revision acknowledges its ordinary points. A failure or a change has a box of its own.
            "ordinary": [point for point in points[revision] if not point.is_grave],
            "grave": [point for point in points[revision] if point.is_grave],
            "bar": findings.bar,
            "may_give_both": may_give_both(revision, membership, firm),
            "queries": signoff.open_queries(revision),
            "chosen": str(revision.pk) in request.POST.getlist("revisions"),
            "typed": _typed(request, revision),
        }
        for revision, findings in found.items()
    ]
    context = {
        "project": membership.project,
        "membership": membership,
        "rows": rows,
        "more": waiting.count() - len(rows),
    }
    return render(request, "reports/sign_many.html", context | before_issuing())
