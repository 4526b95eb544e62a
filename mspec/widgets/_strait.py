"""Chapter 9: the lights of a strait."""

from collections.abc import Mapping
from typing import Any

from mspec import draw
from mspec.barrier import (
    Deployment,
    Shrinkage,
    breach_cut,
    check_deployment,
    disjoint_chains,
    examples,
    minimum_shrinkage,
)
from mspec.errors import InvalidInput, TooLarge
from mspec.widgets._fields import SCALES, TIME_LIMIT, field_recipe, proof, scaled, shrunk
from mspec.widgets._runtime import Choice, Control, Frame, Reading, Slider, Toggle, Widget, show

MOST_LIGHTS = 80
#: The lights that the chapter names, by their numbers.
NAMED = {"North Channel": (0, 1, 2, 4, 5, 8, 17, 36), "Strait of Dover": (5, 11, 14)}


def strait(
    fields: Mapping[str, Deployment] | Deployment | None = None, *, coasts: bool = False
) -> Widget:
    """Choose a strait and scale its lights' range, and see how much they must dim.

    The controls are ``strait`` and ``scale``, and for the book's own straits ``coasts``.

    Parameters
    ----------
    fields : barrier.Field or barrier.Channel, or several by name, optional
        Your own, with up to 80 sensors each.
    coasts : bool
        Start with the real coasts of ``barrier.examples.channel``, and not with the box of
        ``barrier.examples.strait``.

    Returns
    -------
    Widget

    Examples
    --------
    >>> [round(strait().frame(coasts=real).numbers["shrinkage"], 1) for real in (False, True)]
    [92.5, 105.4]
    """
    own = {} if fields is None else _named(fields)
    names = list(own or examples.STRAITS)

    def frame(strait: str, scale: Any, coasts: bool = False) -> Frame:
        example = examples.channel if coasts else examples.strait
        now = scaled(own[strait], scale) if own else example(strait, float(scale))
        result = minimum_shrinkage(now, time_limit=TIME_LIMIT, progress=False)
        # These two are wanted without their paths, which would double the time of a frame.
        breach = float(breach_cut(now).value)
        barred = len(disjoint_chains(now, now.radii)[0])
        unit = f" {now.unit}" if now.unit else ""
        readings = [
            Reading("shrinkage", "Total dimming", result.value, show(result.value) + unit),
            Reading("dimmed", "Lights dimmed", shrunk(result)),
            Reading("breach", "Equal dimming of all", breach, show(breach) + unit),
            Reading("resilience", "Lights to switch off", barred),
        ]
        most = [max(range(len(now)), key=result.shrink.__getitem__)] if result.value else []
        named = [v for v in (*most, *(() if own else NAMED[strait])) if v < len(now)]
        labels = {v: _name(now, v) or v for v in named}
        if not (own or coasts):
            now = now.replace(land=())  # the walls stand in its place, and a ship may cross it
        picture = draw.field(
            now, result, labels=labels, zoom=None if own else examples.chart(strait)
        )
        return Frame(picture, _describe(now, result, most, unit), readings)

    controls: list[Control] = [
        Choice("strait", "Strait", names[0], {name: name for name in names}),
        *([] if own else [Toggle("coasts", "Real coasts", coasts)]),
        Slider("scale", "Range of the lights", 1, SCALES, unit="×"),
    ]
    subject: dict[str, Any] = {"coasts": True} if coasts else {}
    if own:
        subject = {"fields": {name: field_recipe(own[name]) for name in names}}
    return Widget(
        frame,
        controls,
        name="strait",
        subject=subject,
        title="Slip through the strait",
        hint=f"Choose a strait, and scale every range. {'' if own else examples.CREDIT}".strip(),
    )


def _named(fields: Any) -> dict[str, Deployment]:
    named = {"Your field": fields} if isinstance(fields, Deployment) else fields
    if not isinstance(named, Mapping) or not named or not all(isinstance(k, str) for k in named):
        raise InvalidInput(
            "fields must be a barrier.Field or Channel, or a dict from names to those"
        )
    for name, field in named.items():
        check_deployment(field)
        if len(field) > MOST_LIGHTS:
            raise TooLarge(
                f"{name!r} has {len(field):,} sensors, and the widget takes {MOST_LIGHTS}; "
                "use mspec.barrier.minimum_shrinkage and mspec.draw.field"
            )
    return dict(named)


def _name(field: Deployment, v: int) -> str:
    return field.names[v] if field.names else ""


def _describe(field: Deployment, result: Shrinkage, most: list[int], unit: str) -> str:
    if not most:
        return "At this range there is a dark way through, and no light needs dimming."
    (v,) = most
    name = _name(field, v) or f"light {v}"
    return (
        f"A ship passes unseen once the ranges lose {show(result.value)}{unit} in all. "
        f"The largest share, {show(result.shrink[v])}{unit}, falls on {name}. {proof(result)}"
    )
