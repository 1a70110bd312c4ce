"""What the engine raises."""

from collections.abc import Iterable
from typing import NamedTuple, Self


class Problem(NamedTuple):
    """`field` is a dotted path such as `geometry.t` or `loads.0.N`; `message` says how to mend it."""

    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class InputError(ValueError):
    """The description cannot be checked as it stands."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    @classmethod
    def on(cls, field: str, message: str) -> Self:
        return cls([Problem(field, message)])


class NoVerdictError(InputError):
    """The inputs may be sound, but the check did not finish. It is shown as bad input is, with nothing typed lost."""

    @classmethod
    def internal(cls, fault: str) -> Self:
        cause = f"Internal error: {fault}, so there is no verdict."
        return cls.on("", f"{cause} Your inputs are not at fault. Please report this, with the column file.")


class TimeLimitError(NoVerdictError):
    """The check was stopped."""

    @classmethod
    def after(cls, seconds: float) -> Self:
        mend = "Try again, or join load cases that always act together."
        return cls.on("", f"The check was stopped at its time limit of {seconds:g} s, so there is no verdict. {mend}")


class ImbalanceError(NoVerdictError):
    """The loads and the reactions differ."""

    @classmethod
    def of(cls, component: str, load: str) -> Self:
        return cls.internal(f"the reactions do not balance {load} in {component}")


class NoConvergenceError(ArithmeticError):
    """A numerical solution was not found. The check that asked for it has no resistance."""
