"""How an input is declared. Its form control, schedule column, schema and reference all follow from this."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel, ConfigDict, model_validator

from calcs.engine.inputs.declaring.facts import Condition
from calcs.engine.inputs.declaring.values import plain


@dataclass(frozen=True, eq=False)
class About:
    """Goes in an input's annotation, beside its type and limits. A `Literal` gives its choices."""

    label: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    # Words for the choices whose own spelling will not do. For a whole number, they make it a choice.
    labels: Mapping[str, str] = field(default_factory=dict)
    # In the editor: always, folded away, or beside the loads once there is lateral load.
    shown: Literal["main", "more", "lateral"] = "main"
    # What the editor shows while it is empty, if not its default.
    if_empty: str | None = None
    # When it can affect the answer; and, in a row such as a load case, given that row's other fields.
    when: Condition | None = None
    beside: Callable[[Mapping[str, Any]], bool] | None = None
    # The sheet leaves out a tick box that is clear, unless this is set.
    stated_if_false: bool = False
    # In a schedule: its header, if not its name, and other headers that people give it.
    header: str = ""
    aliases: tuple[str, ...] = ()
    # In the JSON Schema: what its type alone does not tell.
    schema: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Group:
    """Goes in the annotation of a part of the member. A part that is added as a card names one `row`."""

    title: str
    row: str = ""
    # In a schedule, this starts the header of each of its fields.
    header: str = ""
    # In the working, this and its number end the symbol of each of its fields.
    tag: str = ""


def of_kind(*kinds: str) -> Callable[[Mapping[str, Any]], bool]:
    return lambda load: load.get("kind") in kinds


def pieces(annotation: Any) -> Iterator[Any]:
    """An annotation and all that is inside it, through unions, lists and `Annotated`."""
    yield annotation
    if get_origin(annotation) is not Literal:
        for inner in get_args(annotation):
            yield from pieces(inner)


def choices_in(annotation: Any) -> tuple[str, ...]:
    return next((get_args(piece) for piece in pieces(annotation) if get_origin(piece) is Literal), ())


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _as_people_type(cls, data: Any) -> Any:
        """A blank is left out, and a choice may be spelled in any case, with or without its hyphens."""
        if not isinstance(data, dict):
            return data
        spellings, read = _spellings(cls), {}
        for name, value in data.items():
            if name not in spellings:
                read[name] = value
            elif isinstance(value, str):
                if value.strip():
                    read[name] = spellings[name].get(plain(value), value) if spellings[name] else value
            elif value is not None:
                read[name] = value
        return read


@cache
def _spellings(part: type[Part]) -> dict[str, dict[str, str]]:
    return {
        name: {plain(choice): choice for choice in choices_in(declared.annotation)}
        for name, declared in part.model_fields.items()
    }
