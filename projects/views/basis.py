"""The design basis of a project, and the firm's own."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calcs.engine.inputs.parts.build_ups import layers_from_text
from calcs.models import CurrentCodes
from projects import jobs
from projects.access import get_job, get_membership, person
from projects.basis import changing
from projects.basis.entries import summary
from projects.basis.entry_form import EntryForm
from projects.basis.fields import GIVEN
from projects.basis.following import Basis
from projects.basis.typical import TYPICAL
from projects.editing.pickers import imposed_loads
from projects.models import BasisEntry, Column, Firm, Project
from projects.models.basis import BUILD_UP, KINDS, MASONRY, SITE

MOST_LISTED = 200


class _Scope:
    """A project, for its members to read and its engineers to change; or the firm, for administrators."""

    def __init__(self, request: HttpRequest, project: UUID | None, *, to_change: bool) -> None:
        self.user, self.codes = person(request), CurrentCodes()
        self.membership = get_membership(request, project, "engineer" * to_change) if project else None
        if not project and not self.user.is_administrator:
            raise PermissionDenied("Only an administrator can do this.")
        self.project = self.membership.project if self.membership else None
        wanted = self.project.default_code if self.project else Firm.current().default_code
        self.code = wanted if wanted in self.codes else next(iter(self.codes))

    def page(self, request: HttpRequest, name: str, context: dict[str, Any]) -> HttpResponse:
        shared = {
            "project": self.project,
            "membership": self.membership,
            "frame": "projects/_basis_of_project.html" if self.project else "projects/_basis_of_firm.html",
            "may_change": not self.membership or self.membership.engineer,
        }
        return render(request, f"projects/{name}.html", shared | context)

    def openable(self) -> set[str]:
        """An administrator is told of members in projects that they cannot open."""
        return set(map(str, Project.objects.filter(memberships__user=self.user).values_list("pk", flat=True)))


def overview(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    scope = _Scope(request, pk, to_change=False)
    basis = Basis(scope.project)

    def row(entry: BasisEntry) -> dict[str, Any]:
        users = changing.followers(entry).live()
        return {
            "entry": entry,
            "is_own": entry.project_id == pk,
            "summary": summary(entry, scope.code, scope.codes),
            "layers": layers_from_text(entry.values.get("layers", "")),
            "stated": [(spec, entry.values[name]) for name, spec in GIVEN[entry.kind].items() if name in entry.values],
            "used_by": (users.filter(project=pk) if pk else users).count(),
        }

    taken = {entry.name for entry in basis.entries.values() if entry.project_id == pk}
    sections = [
        {
            "kind": kind,
            "title": title,
            "noun": KINDS[kind],
            "rows": list(map(row, basis.of_kind(kind))),
            "typical": {
                key: each.name for key, each in TYPICAL.items() if each.kind == kind and each.name not in taken
            },
        }
        for kind, title in ((BUILD_UP, "Floors, roofs and walls"), (MASONRY, "Masonry"))
    ]
    return scope.page(request, "basis", {"site": basis.site and row(basis.site), "sections": sections})


def add(request: HttpRequest, kind: str, pk: UUID | None = None) -> HttpResponse:
    scope = _Scope(request, pk, to_change=True)
    if kind not in KINDS or (kind == SITE and not pk):
        raise Http404
    entry, typical = BasisEntry(project=scope.project, kind=kind), TYPICAL.get(request.GET.get("typical", ""))
    if typical and typical.kind == kind:
        entry = typical.entry(scope.project, scope.codes[scope.code])
    return _form_page(request, scope, entry, {"is_typical": bool(entry.name)})


def _stored(request: HttpRequest, pk: UUID) -> tuple[_Scope, BasisEntry]:
    entry = get_object_or_404(BasisEntry, pk=pk, deleted_at=None)
    return _Scope(request, entry.project_id, to_change=True), entry


def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    scope, entry = _stored(request, pk)
    return _form_page(request, scope, entry, {"is_stored": True, "used_by": changing.followers(entry).live().count()})


def _form_page(request: HttpRequest, scope: _Scope, entry: BasisEntry, context: dict[str, Any]) -> HttpResponse:
    form = EntryForm(entry, scope.code, scope.codes, request.POST if request.method == "POST" else None)
    if request.method == "POST" and not form.errors:
        try:
            return _after_saving(request, scope, entry, changing.save_entry(entry, scope.user))
        except changing.EntryError as error:
            context["refusal"] = str(error)
    return scope.page(
        request, "basis_entry", context | form.context() | {"imposed": imposed_loads(scope.codes[scope.code])}
    )


def _after_saving(request: HttpRequest, scope: _Scope, entry: BasisEntry, reach: changing.Reach) -> HttpResponse:
    if not (reach.drafts or reach.issued):
        messages.success(request, f"Saved {entry}.")
        return redirect(entry.list_url)
    job = jobs.start(
        changing.recheck,
        "basis-outcome",
        f"Saved {entry}",
        owner=scope.user,
        project=scope.project,
        columns=len(reach.drafts) + len(reach.issued),
        reach=reach,
    )
    return redirect(job)


def outcome(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_job(request, pk, "basis-outcome")
    scope = _Scope(request, job.project_id, to_change=False)
    return scope.page(request, "basis_outcome", {"job": job, "openable": scope.openable()})


def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    scope, entry = _stored(request, pk)
    if request.method == "POST":
        told_of = request.POST.get("told_of", "")[:9]
        try:
            changing.delete_entry(entry, scope.user, int(told_of) if told_of.isdecimal() else 0)
        except changing.EntryError as error:
            messages.error(request, f"Nothing was deleted. {error}")
            return redirect("basis-delete", pk)
        messages.success(request, f"Deleted {entry}.")
        return redirect(entry.list_url)
    users = changing.followers(entry).live().select_related("project").defer("inputs", "last_valid")
    issued = Column.objects.only("mark").among(changing.issued_on(entry)[:MOST_LISTED])
    context = {"entry": entry, "count": users.count(), "users": users[:MOST_LISTED], "issued": issued}
    return scope.page(request, "basis_delete", context)
