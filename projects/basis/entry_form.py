"""An entry's form. Like the editor's, it only carries text to and fro: the limits are the engine's."""

from itertools import zip_longest
from typing import Any

from django.http import QueryDict

from calcs.engine import Problem
from calcs.engine.inputs.parts.build_ups import MAX_LAYERS, layers_as_text, layers_from_text
from calcs.engine.tables import Codes
from projects.basis.entries import applies_to, faults_of
from projects.basis.fields import GIVEN, name_field
from projects.editing.drafts import DEFAULTS, MAX_TYPED, Typed, tidy
from projects.editing.editor_form import Control
from projects.editing.marks import clean_mark
from projects.models.basis import BUILD_UP, SITE, BasisEntry

SPARE_LAYERS = 3
LONGEST_NAME = 60


class EntryForm:
    """With `post`, the entry takes what was typed, in memory."""

    def __init__(self, entry: BasisEntry, code: str, codes: Codes, post: QueryDict | None = None) -> None:
        self.entry, self.code, self.codes = entry, code, codes
        apart = (name_field(entry.kind), "layers", "gk")
        self.specs = {name: spec for name, spec in GIVEN[entry.kind].items() if name not in apart}
        self.layers = layers_from_text(entry.values.get("layers", ""))
        self.errors: dict[str, str] = {}
        if post is not None:
            self._read(post)

    def _read(self, post: QueryDict) -> None:
        entry = self.entry
        typed: Typed = {name: post.get(name, "no" if spec.is_flag else "") for name, spec in self.specs.items()}
        if entry.kind == BUILD_UP:
            rows = zip_longest(post.getlist("layer_name"), post.getlist("layer_gk"), fillvalue="")
            self.layers = [{"name": name[:MAX_TYPED], "gk": gk[:MAX_TYPED]} for name, gk in rows if (name + gk).strip()]
            typed["layers"] = layers_as_text(self.layers)
        entry.values = tidy(typed, next(iter(self.specs.values())).part)
        entry.name = "Site" if entry.kind == SITE else clean_mark(post.get("name", "").replace("\x00", ""))
        seen = post.get("version", "")[:9]
        entry.version = int(seen) if seen.isdecimal() else 0
        if not 0 < len(entry.name) <= LONGEST_NAME:
            self.errors["name"] = f"Give a name of up to {LONGEST_NAME} characters."
        faults = faults_of(entry, self.code, self.codes)
        if entry.kind == BUILD_UP and not self.layers:
            faults = [Problem("layers", "Give at least one layer.")]
        for field, message in faults:
            self.errors.setdefault("name" if field == name_field(entry.kind) else field, message)

    def context(self) -> dict[str, Any]:
        entry = self.entry
        controls = [
            Control(spec, name, entry.values.get(name, DEFAULTS[spec.path]), False, self.errors.get(name, ""))
            for name, spec in self.specs.items()
            if applies_to(entry, name, self.code, self.codes)
        ]
        more = [each for each in controls if each.spec.shown != "main" and entry.kind != BUILD_UP]
        spare = [{"name": "", "gk": ""}] * min(SPARE_LAYERS, MAX_LAYERS - len(self.layers))
        layers = [
            layer | {"error": self.errors.get(f"layers.{index}.gk") or self.errors.get(f"layers.{index}.name", "")}
            for index, layer in enumerate([*self.layers, *spare])
        ]
        return {
            "entry": entry,
            "errors": self.errors,
            "main": [each for each in controls if each not in more],
            "more": more,
            "open": any(each.is_set for each in more),
            "layers": layers if entry.kind == BUILD_UP else [],
        }
