"""Bringing a file's members into a project: a preview first, then all that it showed or none."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from calcs.engine import Member, Problem
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.numbers import counted
from calcs.files import read_entries
from calcs.files.bad_members import folded_messages, good_entries
from calcs.files.entries import TAKE_CARE, Entry, FileError, listed, refuse_unclear_carries, untypable_loads
from calcs.files.schedule.choices import Choices
from calcs.models import CurrentCodes
from projects.basis.following import Basis
from projects.editing.answers import evaluate_all
from projects.editing.checking import workers_ready
from projects.editing.drafts import SKETCHES, Draft, Typed
from projects.editing.evaluation import SUMMARY_FIELDS
from projects.editing.marks import free_mark
from projects.editing.saving import ConflictError, give_draft, save_all
from projects.jobs import JobError
from projects.models import Column, Job, Project, Support
from projects.schedules import kept_plans, mapping

ROWS_SHOWN = 300
ERRORS_SHOWN = 2000
# About the least that a member takes, compressed too, so a file's size bounds the work in it.
BYTES_A_COLUMN = 50
USUAL_BYTES_A_COLUMN = 200
# Storing so many takes less time than starting a process, and too little for other people's editors to feel it.
MOST_STORED_AT_ONCE = 1000
# What an import does to a column, as a preview stores it.
ADD, CHANGE, SAME = "Add", "Change", "Same"


@dataclass
class Plan:
    """Its rows are of the good members only."""

    rows: list[dict[str, Any]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    # Names what was there, and what the file makes of it. The import goes ahead only if this is as previewed.
    outcome_hash: str = ""
    # The columns that it adds or changes, packed.
    kept: bytes = b""
    left_out: list[str] = field(default_factory=list)
    # By a column's key: what its header leaves open.
    doubts: dict[str, str] = field(default_factory=dict)
    # Its members are all new, and carry none, so storing them leaves nothing to be checked again.
    stands_alone: bool = False


def make_plan(job: Job, project: Project, file_bytes: bytes, codes: CurrentCodes) -> Plan:
    """A member that proves bad only as it is checked may have had a part in others, so the rest are then checked again."""
    options = job.parameters
    found_late: dict[int, list[Problem]] = {}
    while True:
        job.progress("Reading the file")
        try:
            choices = Choices.from_data(options.get("choices", {}))
            entries = read_entries(
                options["name"], file_bytes, codes, project.default_code, options["encoding"], choices
            )
        except FileError as error:
            return Plan(errors=str(error).splitlines())
        for entry in entries:
            entry.problems += found_late.get(entry.number, [])
        good = good_entries(entries)
        plan = _plan_of(job, project, good, codes)
        late = {entry.number: entry.problems for entry in good if entry.problems}
        if len(late) in (0, len(good)):
            break
        found_late |= late
    plan.errors, plan.notices = folded_messages(entries), entries[0].notices + plan.notices
    plan.left_out = [entry.mark or f"member {entry.number}" for entry in entries if entry.problems]
    plan.doubts = {key: doubt for entry in reversed(entries) for key, doubt in entry.doubts.items()}
    return plan


def _plan_of(job: Job, project: Project, entries: list[Entry], codes: CurrentCodes) -> Plan:
    packer = kept_plans.Packer()
    present = dict(project.columns.live().values_list("mark_key", "pk"))
    tells_of_takedown = any(entry.member and entry.member.carries for entry in entries)
    pairs = _match(project, entries, present, codes, as_new=job.parameters["as_new"])
    before = {
        column.pk: {name: getattr(column, name) for name in SUMMARY_FIELDS if name != "last_valid"}
        for _, column in pairs
        if column.version
    }
    links = _links(project)
    carried = defaultdict(list, {below: [row.get("mark", "") for row in rows] for below, rows in links.items()})
    notices = _keep_links(pairs, links, tells_of_takedown=tells_of_takedown)
    replaced, rows = set[str](), []
    outcome = hashlib.sha256()
    checked = evaluate_all(
        project, [column for _, column in pairs], codes, lambda done: job.progress("Checking", done, len(pairs))
    )
    for (entry, _), (column, evaluation) in zip(pairs, checked, strict=True):
        entry.problems += evaluation.problems
        if entry.problems:
            continue
        was = before.get(column.pk)
        # The hashes leave out which columns are carried, whether the draft's mark can be used, and whether a default
        # was typed, which can lift a proviso.
        same = (
            was is not None
            and all(was[name] == getattr(column, name) for name in ("digest", "incoming", "verdict_text", "warnings"))
            and carried[column.pk] == [row.get("mark", "") for row in column.draft.carries]
        )
        if was is None:
            action = ADD
        elif same:
            action = SAME
        else:
            action = CHANGE
        if action != SAME:
            replaced.add(str(column.pk))
            packer.take(column)
        answer = f"{column.combined_hash} {column.verdict} {column.utilisation_text}"
        outcome.update(f"{column.mark} {column.version} {answer}\n".encode())
        rows.append(_row(column, action, was) | {"renamed": entry.mark if entry.mark != column.mark else ""})
    in_file = {column.pk for _, column in pairs}
    if carriers := {pk for pk, above in carried.items() if pk not in in_file and replaced.intersection(above)}:
        marks = sorted(column.mark for column in project.columns.live().only("mark") if column.pk in carriers)
        notices.append(
            f"The changed loads also come down on {listed('member', marks)}, not in this file. "
            "Look at their verdicts after the import."
        )
    stands_alone = not before and not tells_of_takedown
    return Plan(
        rows, notices=notices, outcome_hash=outcome.hexdigest(), kept=packer.packed(), stands_alone=stands_alone
    )


def _links(project: Project) -> dict[Any, list[Typed]]:
    links: dict[Any, list[Typed]] = {}
    for support in Support.objects.filter(column__project=project, column__deleted_at=None):
        links.setdefault(support.column_id, []).append(support.typed())
    return links


def _keep_links(
    pairs: list[tuple[Entry, Column]], links: dict[Any, list[Typed]], *, tells_of_takedown: bool
) -> list[str]:
    """A file that says nothing of takedown leaves it as it is: losing the load from above would flatter a column."""
    if not tells_of_takedown:
        kept = [
            give_draft(c, Draft(c.draft.inputs, c.draft.loads, links[c.pk])).mark for _, c in pairs if c.pk in links
        ]
        text = "The file does not say what carries what, so the loads from above are kept for {}."
        return [text.format(listed("member", kept))] if kept else []
    lighter = [
        column.mark
        for _, column in pairs
        if {row.get("mark") for row in links.get(column.pk, [])} - {row["mark"] for row in column.draft.carries}
    ]
    text = TAKE_CARE + " the file removes a member above from {}, so that load will no longer come down."
    return [text.format(listed("member", lighter))] if lighter else []


def _match(
    project: Project, entries: list[Entry], present: dict[str, Any], codes: CurrentCodes, *, as_new: bool
) -> list[tuple[Entry, Column]]:
    """A column for each valid member: the one that has its mark, or a new one."""
    if as_new:
        refuse_unclear_carries(entries)
    counts = Counter(entry.mark.casefold() for entry in entries)
    wanted = [] if as_new else [present[key] for key in counts if key in present]
    existing = {column.mark_key: column for column in project.columns.defer("last_valid").among(wanted)}
    taken, pairs = set(present) | set(counts), []
    by_mark: dict[str, Column] = {}
    for entry in (each for each in entries if each.member):
        key = entry.mark.casefold()
        if key in by_mark and not as_new:
            entry.problems.append(Problem("mark", "An earlier member in the file has this mark. Give each its own."))
            continue
        column = existing.get(key) or Column(project=project)
        clashes = not key or key in by_mark or (as_new and key in present)
        column.set_mark(free_mark(entry.mark or "C1", taken) if clashes else entry.mark)
        if key:
            by_mark.setdefault(key, column)
        pairs.append((entry, column))
    ids = present | {key: column.pk for key, column in by_mark.items()}
    basis = Basis(project)
    for entry, column in pairs:
        assert entry.member is not None
        entry.problems += lost_in_a_draft(entry.member, codes)
        for i, carried in enumerate(entry.member.carries):
            if carried.mark.casefold() not in ids:
                message = f"No valid member in the file or the project is marked “{carried.mark}”."
                entry.problems.append(Problem(f"carries.{i}.mark", message))
        give_draft(column, basis.adopted(draft_of(entry.member, column, ids), codes))
        # Its draft stands for it from here on, and thousands of members would fill the memory.
        entry.member = None
    return pairs


def draft_of(member: Member, column: Column, ids: dict[str, Any]) -> Draft:
    """`ids` gives the columns above, by folded mark. A file cannot hold sketches, so it does not remove them."""
    draft = Draft.from_member(member, lambda mark: str(ids.get(mark.casefold(), "")))
    kept = {path: text for path, text in column.inputs.items() if path == SKETCHES}
    return Draft(
        draft.inputs | kept | {"mark": column.mark}, draft.loads, [row for row in draft.carries if row.get("mark")]
    )


def lost_in_a_draft(member: Member, codes: CurrentCodes) -> Iterator[Problem]:
    """The engine refuses these, but a draft would set them aside before the engine saw them."""
    if member.masonry.strength and Facts({"masonry": vars(member.masonry)}, codes[member.code]).gives_f_b:
        yield Problem("masonry.strength", "Give either f_b or the declared strength, not both.")
    yield from untypable_loads(member)


def _row(column: Column, action: str, was: dict[str, Any] | None) -> dict[str, Any]:
    earlier = Column(**was) if was and action == CHANGE else None
    return {
        "action": action,
        "mark": column.mark,
        "size": column.size,
        "masonry": column.masonry,
        "utilisation": column.utilisation_text,
        "verdict": column.verdict,
        "verdict_text": column.verdict_text,
        "tone": column.tone,
        "was": f"{earlier.size}; {earlier.masonry}; {earlier.utilisation_text}, {earlier.verdict_text}"
        if earlier
        else "",
        "issued": column.issued_label if earlier else "",
    }


def preview(job: Job) -> None:
    assert job.project is not None
    file_bytes, options = bytes(job.file or b""), job.parameters
    columns_with = partial(mapping.columns_of, file_bytes, options["name"], options["encoding"])
    columns = columns_with(Choices.from_data(options.get("choices", {})))
    has_choices = "choices" in options
    remembered = None if has_choices else mapping.remembered(job.owner, columns)
    is_new = remembered is None and not has_choices
    if remembered == Choices():
        remembered = None
    if remembered:
        options["choices"], columns = remembered.as_data(), columns_with(remembered)
        job.save(update_fields=["parameters"])
    codes = CurrentCodes()
    state = kept_plans.state_of(job.project, codes)
    with workers_ready(len(file_bytes) // USUAL_BYTES_A_COLUMN):
        plan = make_plan(job, job.project, file_bytes, codes)
    for column in columns:
        column["fault"] = column["fault"] or plan.doubts.get(column["key"], "")
    # Where not all can be listed, changes, failures and provisos come first.
    shown = (
        plan.rows
        if len(plan.rows) <= ROWS_SHOWN
        else sorted(plan.rows, key=lambda r: (r["action"] != CHANGE, r["verdict"] == "pass", r["tone"] == "pass"))
    )
    job.finish(
        {
            "rows": shown[:ROWS_SHOWN],
            "total": len(plan.rows),
            "actions": Counter(row["action"] for row in plan.rows),
            "not_passing": sum(row["verdict"] != "pass" for row in plan.rows),
            "provisos": sum(row["tone"] == "warn" for row in plan.rows),
            "errors": plan.errors[:ERRORS_SHOWN],
            "error_count": len(plan.errors),
            "notices": plan.notices,
            "columns": columns,
            "remembered": bool(remembered),
            "is_new": is_new,
            "needs_a_look": is_new or has_choices or bool(plan.doubts),
            "left_out": listed("member", plan.left_out) if plan.left_out else "",
            "left_out_count": len(plan.left_out),
            "digest": plan.outcome_hash,
            "state": state,
            "stands_alone": plan.stands_alone,
        },
        kept=plan.kept if plan.rows else None,
    )


def work_left(previewed: Job) -> int:
    """The columns that its import counts for, in `jobs.start`. A few that have only to be stored count for none."""
    assert previewed.project is not None
    assert previewed.result is not None
    found = previewed.result
    is_quick = found.get("stands_alone") and found["total"] <= MOST_STORED_AT_ONCE
    if is_quick and found["state"] == kept_plans.state_of(previewed.project, CurrentCodes()):
        return 0
    return int(found["total"])


def commit(job: Job) -> None:
    assert job.project is not None
    codes = CurrentCodes()
    columns = _as_previewed(job, job.project, codes)
    job.progress("Saving")
    what, message = f"Imported from {job.parameters['name']}", f"Imported {counted(len(columns), 'member')}."
    if left_out := job.parameters.get("left_out"):
        message += f" Left out, with errors: {left_out}."
    save_all(job.project, columns, job.owner, codes, what, lambda: job.finish({"message": message}))


def _as_previewed(job: Job, project: Project, codes: CurrentCodes) -> list[Column]:
    """If anything in the project or the tables has changed since the preview, the file is checked again."""
    state = kept_plans.state_of(project, codes)
    previews = Job.objects.filter(pk=job.parameters.get("preview"), result__state=state)
    if kept := previews.values_list("kept", flat=True).first():
        return kept_plans.unpacked(bytes(kept), project)
    plan = make_plan(job, project, bytes(job.file or b""), codes)
    if plan.outcome_hash != job.parameters["digest"]:
        raise ConflictError
    if plan.errors and not job.parameters.get("left_out"):
        raise JobError("The file has errors, so nothing was imported.")
    return kept_plans.unpacked(plan.kept, project)
