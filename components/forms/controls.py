"""Builds the shared controls. They are the browser's own, so they work by keyboard."""

import re
from collections.abc import Iterable, Sequence
from typing import Any
from zlib import crc32

from dash import dcc, html
from flask import current_app

from ants.common.option import Option, Value, format_value

from ..own_component import OwnComponent
from .link import Link, format_query


class Field(OwnComponent):
    """A field is an <input> or a <select>. `assets/field.js` draws it, and `form.js` sends its
    edits.
    """

    def __init__(
        self, tag: str, value: str | bool = "", children: Any = None, **attrs: Any
    ) -> None:
        attrs = {name.replace("_", "-"): attr for name, attr in attrs.items() if attr is not None}
        super().__init__(tag=tag, value=value, attrs=attrs, children=children)

    def describe(self, ids: str) -> None:
        """Name the elements that a screen reader reads as this field's description."""
        vars(self)["attrs"]["aria-describedby"] = ids


class Fold(OwnComponent):
    """A folded section of the settings. It opens by itself when `unfold` becomes true."""

    def __init__(self, title: str, children: Sequence[Any], *, unfold: bool) -> None:
        super().__init__(title=title, unfold=unfold, children=list(children))


def href(page: str, fields: Iterable[tuple[str, object]] = ()) -> str:
    """Return the address of a page or a route, under the server's path prefix."""
    query = format_query(fields)
    return f"{current_app.config['HOME']}{page}{'?' if query else ''}{query}"


def attributes(**named: object) -> dict[str, Any]:
    """Return keyword arguments as HTML attributes: `aria_label` becomes `aria-label`."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def select(entries: Iterable[tuple[str, str]], value: str, **attrs: Any) -> Field:
    return Field(
        "select", value, [html.Option(label, value=key) for key, label in entries], **attrs
    )


def button(label: Any, css_class: str = "", tip: str | None = None, **named: object) -> Any:
    return html.Button(label, className=css_class, title=tip, type="button", **attributes(**named))


def edit_button(label: Any, control: str, text: str, css_class: str = "", **named: Any) -> Any:
    """Return a button that has the same effect as typing `text` into `control`."""
    return button(label, f"edit {css_class}", name=control, value=text, **named)


def _id(control: str) -> str:
    return control.replace(".", "-")


def message(link: Link, *controls: str) -> Any:
    """Return the element that shows the first error or warning of these controls."""
    found = link.warnings | link.errors
    errors = [found[control] for control in controls if control in found]
    first = errors[0] if errors else ""
    cause, _, place = first.partition("\n")
    parts: Any = [cause, html.Pre(place)] if place else cause
    return html.Div(parts, id=f"message-{_id(controls[0])}", className="message", role="alert")


def text_box(link: Link, control: str, text: str, **attrs: Any) -> Field:
    return Field(
        "input",
        link.typed.get(control, text),
        type="text",
        name=control,
        autoComplete="off",
        autoCapitalize="off",
        spellCheck="false",
        aria_invalid="true" if control in link.errors else None,
        aria_describedby=f"message-{_id(control)}",
        **attrs,
    )


def row(link: Link, control: str, label: Any, field: Field, *below: Any, hint: str = "") -> Any:
    """Return a field with its label, its hint and its message.

    The hint shows while the row is hovered or has the focus, which a tap gives it.
    """
    tip = html.Small(hint, className="hint", id=f"hint-{_id(control)}") if hint else None
    field.describe(f"message-{_id(control)}" + (f" hint-{_id(control)}" if hint else ""))
    heading = html.Label([html.Span(label), field])
    return html.Div([heading, *below, tip, message(link, control)], className="row")


def one_line(text: str) -> str:
    """Return a formula for a text box, with a sign in place of each line break."""
    return re.sub(r"\r?\n|\r", "↵", text)


def typeset(tex: str) -> Any:
    return dcc.Markdown(f"$\\displaystyle {tex.strip()}$", mathjax=True, className="tex")


def reading(control: str, tex: str) -> Any:
    """Show how a control's text was read."""
    # Dash typesets a formula only when it first appears, so each needs an id of its own.
    return html.Div(typeset(tex), id=f"reading-{_id(control)}-{crc32(tex.encode())}")


def symbol(option: Option[Value]) -> Any:
    letter, _, subscript = option.symbol.partition("_")
    return html.Var([letter, html.Sub(subscript)] if subscript else letter)


def option_row(
    link: Link,
    control: str,
    option: Option[Value],
    value: Value,
    *,
    slider: bool = False,
    sweep: str = "",
) -> Any:
    """Return an option's row: its label, the paper's symbol, a control, its help and its range.

    `sweep` is the address of a sweep of this option.
    """
    label = [option.label, " ", symbol(option)] if option.symbol else option.label
    below: list[Any] = []
    hint = option.help
    if option.kind is bool:
        field = Field("input", bool(value), type="checkbox", name=control)
    elif option.choices:
        entries = [(choice, choice.replace("_", " ")) for choice in option.choices]
        field = select(entries, format_value(value), name=control)
    else:
        text = "" if value is None else format_value(value)
        field = text_box(link, control, text, placeholder="auto" if slider else "none")
        if slider:
            below.append(_slider(control, option, value))
            hint += f" {_about_range(option)}"
    if sweep:
        name = attributes(aria_label=f"Sweep this: {option.label}")
        below.append(html.A("sweep this", href=sweep, className="sweep-this", **name))
    return row(link, control, label, field, *below, hint=hint)


def _about_range(option: Option[Value]) -> str:
    if option.slider:
        return "You can also type a value beyond the ends of the slider."
    return f"Range:\u00a0{format_value(option.low)}\u00a0to\u00a0{format_value(option.high)}."


def _slider(control: str, option: Option[Value], value: Value) -> Field:
    """Return a slider. A wide range is spread by ratio, so that small values can be reached."""
    low, high = option.slider or (option.low, option.high)
    return Field(
        "input",
        "" if value is None else format_value(value),
        type="range",
        name=control,
        min=0,
        max=high - low if option.kind is int and high - low <= 100 else 100,
        data_low=low,
        data_high=high,
        data_whole=str(option.kind is int).lower(),
        aria_label=f"{option.label} slider",
    )


def section(title: str, *children: Any) -> Any:
    return html.Section([html.H2(title), *children])


def folded(title: str, children: Sequence[Any]) -> Any:
    return html.Details([html.Summary(title), *children])


def menu(title: str, *children: Any) -> Any:
    """Return a menu whose controls drop down over the page."""
    return html.Details(
        [html.Summary(title, className="button"), html.Div(children)], className="menu"
    )


def dialog(name: str, title: str, *children: Any) -> Any:
    close = button("Close", "icon close", data_close=name)
    heading = html.Header([html.H2(title, id=f"{name}-title"), close])
    return html.Dialog([heading, *children], id=name, **attributes(aria_labelledby=f"{name}-title"))


def export_offers(files: Iterable[tuple[str, str, str]]) -> list[Any]:
    """Return a button and a hint for each file, which is given as its kind, label and hint."""
    return [
        html.Div([button(label, data_export=kind), html.Small(hint)], className="offer")
        for kind, label, hint in files
    ]


def share_dialog(*more: Any) -> Any:
    link = Field("input", id="share-link", type="text", readOnly=True, aria_label="Link")
    return dialog(
        "share",
        "Share this page",
        html.Img(id="share-code", alt="A QR code of the link"),
        html.Div([link, button("Copy link", "primary", id="share-copy")], className="actions"),
        html.Label(["This computer's address: ", select([], "", id="share-room")], hidden=True),
        html.P(id="share-note", role="status"),
        *more,
    )


def table(grid: Sequence[Sequence[Any]], text_columns: int, label: str) -> Any:
    """Return a table with `grid[0]` as its heading. The first columns hold text."""

    def cells(tag: Any, line: Sequence[Any]) -> Any:
        css_classes = [None] * text_columns + ["figure"] * len(line)
        return html.Tr(
            [
                tag(cell, className=css_class)
                for cell, css_class in zip(line, css_classes, strict=False)
            ]
        )

    body = html.Tbody([cells(html.Td, line) for line in grid[1:]])
    return html.Div(
        html.Table([html.Thead(cells(html.Th, grid[0])), body]),
        className="table",
        role="group",
        tabIndex=0,
        **attributes(aria_label=label),
    )


def tabs(links: Sequence[tuple[str, str, bool]], label: str = "Algorithms") -> Any:
    """Return a row of tabs. Each link is its text, its address, and whether it is current."""
    anchors = [
        html.A(text, href=address, **attributes(aria_current="page" if current else None))
        for text, address, current in links
    ]
    return html.Nav(anchors, className="tabs", **attributes(aria_label=label))
