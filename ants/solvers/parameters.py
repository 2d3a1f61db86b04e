"""A solver's parameters: a frozen model from which the controls and the checks are made."""

from functools import cache
from types import NoneType
from typing import Any, ClassVar, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field

from ..common.option import Option, Value


class Placement(NamedTuple):
    """Something that the user can place with a click on the map."""

    parameters: tuple[str, str]
    """They say where it is in the first two variables, as shares of their ranges."""
    offer: str
    """The text of the button that places it."""


_PLACEMENTS = (Placement(("nest_x", "nest_y"), "Start the nest here"),)
"""They are found by the names of their parameters, so that a plugin can use them too."""


class Parameters(BaseModel):
    """The base class for a solver's parameters. Declare each field with `parameter`.

    A field is a number, a bool, or a `Literal` of strings. Each becomes a control on the page, and
    can be set in a link and varied in a sweep. The solver reads them from `self.p`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    from_paper: ClassVar[frozenset[str]] = frozenset()
    """Internal: the parameters whose default is the paper's value. We chose the other defaults."""

    def __setstate__(self, state: dict[Any, Any]) -> None:
        """Restore a pickle. A parameter that is newer than the pickle gets its default."""
        defaults = {name: field.default for name, field in type(self).model_fields.items()}
        super().__setstate__(state | {"__dict__": defaults | state["__dict__"]})

    def generation_size(self) -> int:
        """Return roughly how many evaluations a generation costs, for the limits on work."""
        return int(getattr(self, "ants", 20))

    def generations_of_work(self, dim: int, evaluations: float) -> float:
        """Internal: how many ordinary generations take as long as so many evaluations."""
        return evaluations / self.generation_size()

    def without_effect(self) -> dict[str, str]:
        """Internal: each parameter that cannot matter with these settings, and the reason why."""
        return {}

    @classmethod
    def map_placement(cls) -> Placement | None:
        """Internal: the parameters that a click on the map sets."""
        return next((it for it in _PLACEMENTS if set(it.parameters) <= cls.options().keys()), None)

    @classmethod
    def options(cls) -> dict[str, Option[Value]]:
        """Return the description of each parameter, by its name."""
        return _options(cls)

    knobs = options
    """Version 1 had this name for `options`."""


def parameter(
    default: Value,
    label: str,
    help: str,
    *,
    range: tuple[float, float] | None = None,
    symbol: str = "",
    common: bool = False,
) -> Any:
    """Declare a field of `Parameters`.

    Args:
        default: Its default value. For a number, None means that the solver chooses the value.
        label: The name of its control on the page.
        help: A sentence that says what it does.
        range: Its lowest and highest value. Every number needs this.
        symbol: Its symbol in the paper, such as "A_site".
        common: If True, its control is always visible. The others are in a folded section.

    Example:
        >>> class Mine(Parameters):
        ...     ants: int = parameter(20, "Ants", "The size of the colony.", range=(1, 500))
        >>> Mine().ants
        20
    """
    extra: dict[str, Any] = {"range": range, "symbol": symbol, "common": common}
    return Field(default, title=label, description=help, json_schema_extra=extra)


@cache
def _options(model: type[Parameters]) -> dict[str, Option[Value]]:
    options = {}
    for name, field in model.model_fields.items():
        extra: dict[str, Any] = (
            field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}
        )
        arguments = get_args(field.annotation)
        choices = arguments if get_origin(field.annotation) is Literal else ()
        kind: Any = str
        if not choices:
            # The kind of `int | None` is `int`.
            kind = next(each for each in (*arguments, field.annotation) if each is not NoneType)
        if not (choices or kind is bool or (kind in (int, float) and extra.get("range"))):
            raise TypeError(
                f"{model.__name__}.{name} must be a bool, a Literal of strings, or a number "
                "declared with parameter(..., range=(low, high))."
            )
        low, high = extra.get("range") or (0, 1)
        options[name] = Option(
            name,
            field.title or name,
            kind,
            field.default,
            low,
            high,
            field.description or "",
            extra.get("symbol", ""),
            choices,
            extra.get("common", False),
            slider=extra.get("slider"),
        )
    return options
