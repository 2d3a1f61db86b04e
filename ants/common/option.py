"""An option is one value that a user can set. It knows its range, and reads and checks text."""

from dataclasses import dataclass, field
from numbers import Real
from typing import Generic, TypeAlias, TypeVar, cast

from .errors import InputError
from .formatting import exact, quoted
from .parsing import read_name, read_number, read_switch, tidy

Value: TypeAlias = bool | int | float | str | None
V = TypeVar("V", bound=Value, covariant=True)


@dataclass(frozen=True)
class Option(Generic[V]):
    """One value that a user can set, with its label, its default and its range."""

    name: str
    label: str
    kind: type
    default: V
    low: float = 0
    high: float = 1
    help: str = ""
    symbol: str = ""
    choices: tuple[str, ...] = ()
    slider: tuple[float, float] | None = field(default=None, kw_only=True)
    """The ends of its slider, if they are not those of its range."""
    common: bool = False
    """Whether its control is always visible. The other controls are in a folded section."""

    @property
    def allowed(self) -> str:
        """The values that it accepts, in words for a message."""
        if self.kind is bool:
            return "on or off"
        if self.choices:
            return " or ".join(self.choices)
        if self.kind is int:
            span = f"a whole number from {self.low:,.0f} to {self.high:,.0f}"
        else:
            span = f"a number from {exact(self.low)} to {exact(self.high)}"
        return f"{span}, or auto" if self.default is None else span

    def read(self, value: object) -> V:
        """Return the checked value of a text or of a Python value.

        If the value is not allowed, raise an `InputError` that states the range.
        """
        if self.choices:
            return cast(V, read_name(str(value), self.choices, self.name))
        try:
            return cast(V, self._convert(value))
        except InputError as error:
            raise InputError(f"{self.name} must be {self.allowed}, but {error}.") from None

    def _convert(self, value: object) -> Value:
        if self.kind is bool:
            return read_switch(str(value))
        if self.default is None and tidy(str(value)) in ("", "auto", "none"):
            return None
        if isinstance(value, str):
            number = read_number(value, whole=self.kind is int)
        elif isinstance(value, Real) and not isinstance(value, bool):
            number = cast(float, value)
        else:
            raise InputError(f"{quoted(value)} is not a number")
        if not self.low <= number <= self.high:
            raise InputError(f"{quoted(value)} is out of range")
        if self.kind is int and number != int(number):
            raise InputError(f"{quoted(value)} is not a whole number")
        return int(number) if self.kind is int else float(number)


def format_value(value: Value) -> str:
    """Return a value as it is written in a link, in a form that `Option.read` takes back."""
    if value is None:
        return "auto"
    if isinstance(value, bool):
        return "on" if value else "off"
    return value if isinstance(value, str) else exact(value)
