"""A draft holds a copy of each entry that it follows, beside the entry's id. So a draft alone makes a member."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from django.db.models import Q
from django.db.models.functions import Lower

from calcs.engine import InputError
from calcs.engine.inputs.fields import supports_in
from calcs.engine.tables import Codes
from projects.basis.fields import GIVEN, given_by, kind_at, name_field
from projects.editing.drafts import FOLLOWS, TYPED_HERE, Draft, Typed, tidy
from projects.models import BasisEntry, Project
from projects.models.basis import MASONRY, SITE

SITE_HOLDER = "site.0"


def links_in(draft: Draft) -> dict[str, str]:
    """The id of the entry that each holder follows."""
    ending = f".{FOLLOWS}"
    links = ((path, pk) for path, pk in draft.inputs.items() if path.endswith(ending) and pk != TYPED_HERE)
    return {path.removesuffix(ending): pk for path, pk in links}


def needs_a_site(draft: Draft) -> bool:
    return any(load.get("kind") == "wind" and ("zone" in load or "c_p" in load) for load in draft.loads)


def _with(draft: Draft, inputs: Typed) -> Draft:
    return replace(draft, inputs=tidy(draft.inputs | inputs))


def values_at(holder: str, entry: BasisEntry) -> Typed:
    """What following it puts in a draft."""
    values = {f"{holder}.{name}": text for name, text in (given_by(entry) | {FOLLOWS: str(entry.pk)}).items()}
    if holder == "masonry":
        values["strength_basis"] = "normalised" if "f_b" in entry.values else "declared"
    return values


def without_followed_site(draft: Draft) -> Draft:
    """The project's site is no card in the form. It comes and goes with the wind that needs it."""
    if SITE_HOLDER not in links_in(draft):
        return draft
    return replace(draft, inputs={path: text for path, text in draft.inputs.items() if not path.startswith("site.")})


def with_own_masonry(draft: Draft, changes: Typed) -> Draft:
    """Masonry that is changed in one of its specification's figures is no longer that specification."""
    settled = {"strength_basis", *(f"masonry.{name}" for name in GIVEN[MASONRY])}
    changed = draft.changed(changes)
    if "masonry" in links_in(draft) and any(changed.inputs.get(path) != draft.inputs.get(path) for path in settled):
        return changed.changed({f"masonry.{FOLLOWS}": "", "masonry.specification": ""})
    return changed


class Basis:
    """What a project's members can follow: its own entries, and the firm's. They are read once, when first needed."""

    def __init__(self, project: Project | None) -> None:
        self.project = project

    @cached_property
    def entries(self) -> dict[str, BasisEntry]:
        found = BasisEntry.objects.filter(Q(project=self.project) | Q(project=None), deleted_at=None)
        ordered = sorted(found.order_by(Lower("name")), key=lambda entry: entry.project_id is None)
        return {str(entry.pk): entry for entry in ordered}

    def of_kind(self, kind: str) -> list[BasisEntry]:
        return [entry for entry in self.entries.values() if entry.kind == kind]

    @property
    def site(self) -> BasisEntry | None:
        return next(iter(self.of_kind(SITE)), None)

    def offered(self) -> list[tuple[str, str, Typed, Typed]]:
        """All that `followed` reads."""
        return [(pk, entry.kind, entry.values, given_by(entry)) for pk, entry in self.entries.items()]

    def followed(self, draft: Draft) -> Draft:
        """With today's values. Where an entry has gone, the draft keeps its figures as its own."""
        for holder, pk in links_in(draft).items():
            entry = self.entries.get(pk)
            is_there = entry and entry.kind == kind_at(holder)
            draft = _with(draft, values_at(holder, entry) if entry and is_there else {f"{holder}.{FOLLOWS}": ""})
        if not needs_a_site(draft):
            return without_followed_site(draft)
        if SITE_HOLDER not in draft.inputs and self.site:
            return _with(draft, {SITE_HOLDER: "yes"} | values_at(SITE_HOLDER, self.site))
        return draft

    def adopted(self, draft: Draft, codes: Codes) -> Draft:
        """For a member from a file or another project. It follows an entry only if that changes none of its figures."""
        gone = {f"{holder}.{FOLLOWS}": "" for holder, pk in links_in(draft).items() if pk not in self.entries}
        draft = _with(draft, gone) if gone else draft
        for holder, name in _named_holders(draft).items():
            alike = (each for each in self.of_kind(kind_at(holder)) if name in ("", each.name))
            for entry in alike if holder not in links_in(draft) else ():
                following = _with(draft, values_at(holder, entry))
                if (figures := _figures(draft, codes)) and figures == _figures(following, codes):
                    draft = following
                    break
        return self.followed(draft)


def _named_holders(draft: Draft) -> dict[str, str]:
    named = {SITE_HOLDER: ""} if SITE_HOLDER in draft.inputs and needs_a_site(draft) else {}
    for path, text in draft.inputs.items():
        holder, _, name = path.rpartition(".")
        if name == name_field(kind_at(holder)):
            named[holder] = text
    return named


def _figures(draft: Draft, codes: Codes) -> dict[str, Any] | None:
    try:
        return draft.member(codes, "", str).model_dump(exclude={"sums"})
    except InputError:
        return None


def path_in_member(draft: Draft, holder: str) -> str:
    """A part of which there is only one has no index there, and a beam's supports close up."""
    steps = holder.split(".")
    if "supports" in steps:
        places = list(supports_in(draft.rows("beams")[int(steps[1])]))
        return ".".join([*steps[:3], str(places.index(int(steps[3])))])
    return holder if steps[0] == "floors" else ".".join(step for step in steps if step != "0")
