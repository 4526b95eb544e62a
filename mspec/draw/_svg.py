"""Render a scene as SVG text, with the standard library alone.

The text has no ids, so any number of pictures can share a page. Alone, or in an <img>, a
picture is a light card. Inline in a page, its own style rules follow the page's theme.
"""

from base64 import b64encode
from collections.abc import Iterator
from html import escape
from itertools import groupby

from mspec.draw._shapes import COLORS, Circle, Font, Shape, Sheet, Style, Text
from mspec.draw._text import xml_safe

ZOOM = 1.25  # the size on a wide screen, relative to the scene's pixels
_DARK_PAGE = ":is([data-theme=dark],[data-jp-theme-light=false],.vscode-dark) .mspec-scene"
_DARK_IMAGES = "& image{filter:invert(1) hue-rotate(180deg);mix-blend-mode:screen}"
_STACK_ON_PHONES = (
    "@media screen and (max-width:600px){"
    "body .mspec-row{aspect-ratio:var(--stacked)}"
    "body .mspec-row .mspec-panel{transform:var(--place)}}"
)


def render(scene: Sheet) -> str:
    stacks = len(scene._panels) > 1 and any(panel.x for panel in scene._panels)
    body = f'<rect width="100%" height="100%" rx="4" fill="{COLORS["paper"][0]}"/>\n'
    body += "\n".join(_stackable(scene) if stacks else _contents(scene))
    style, rules = "max-width:100%;height:auto", _dark_rules(body)
    classes, cropping = "mspec-scene", ""
    if stacks:
        classes, cropping = "mspec-scene mspec-row", 'preserveAspectRatio="xMinYMin slice" '
        style += ";--stacked:{}/{}".format(*map(_n, _stacked_size(scene)))
        rules += _STACK_ON_PHONES
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="{classes}" '
        f'role="img" aria-label="{_quoted(scene.alt)}" '
        f'viewBox="0 0 {_n(scene.width)} {_n(scene.height)}" '
        f'width="{_n(ZOOM * scene.width)}" height="{_n(ZOOM * scene.height)}" '
        f'{cropping}style="{style}" font-family="system-ui,Helvetica,Arial,sans-serif" '
        f'stroke-linejoin="round">\n<style>{rules}</style>\n{body}\n</svg>'
    )


def embedded(svg: bytes, width: float, height: float) -> str:
    """Write matplotlib's SVG as an image, so that its ids and style rules stay out of the page."""
    source = "data:image/svg+xml;base64," + b64encode(svg).decode()
    return f'<image width="{_n(width)}" height="{_n(height)}" href="{source}"/>'


def _contents(scene: Sheet) -> Iterator[str]:
    if scene._image:
        yield embedded(scene._image.svg, scene.width, scene.height)
    for panel in scene._panels:
        yield f'<g transform="translate({_n(panel.x)} {_n(panel.y)})">'
        yield from _contents(panel.sheet)
        yield "</g>"
    yield from _shapes(scene._shapes)


def _stacked_size(scene: Sheet) -> tuple[float, float]:
    parts = [panel.sheet for panel in scene._panels]
    return max(part.width for part in parts), sum(part.height for part in parts)


def _stackable(scene: Sheet) -> Iterator[str]:
    """Give each panel a second position, for phones.

    CSS cannot change a viewBox. It can make the element taller, which then shows only a slice
    at the left of the viewBox; the panels shrink into that slice, one above the other.
    """
    shrink, y = scene.height / _stacked_size(scene)[1], 0.0
    for panel in scene._panels:
        yield (
            f'<g class="mspec-panel" transform="translate({_n(panel.x)} {_n(panel.y)})" '
            f'style="--place:scale({shrink:.4f}) translateY({_n(y)}px)">'
        )
        yield from _contents(panel.sheet)
        yield "</g>"
        y += panel.sheet.height
    yield from _shapes(scene._shapes)


def _dark_rules(body: str) -> str:
    rules = (
        f'[{part}="{light}"]{{{part}:{dark}}}'
        for light, dark in COLORS.values()
        for part in ("fill", "stroke")
        if f'{part}="{light}"' in body
    )
    images = _DARK_IMAGES if "<image " in body else ""
    return f"@media screen{{{_DARK_PAGE}{{{''.join(rules)}{images}}}}}"


def _shapes(shapes: list[Shape]) -> Iterator[str]:
    """Write each run of shapes that look alike as one group, which keeps the text short."""
    for style, run in groupby(shapes, key=lambda shape: shape.style):
        look = _font(style) if isinstance(style, Font) else _paint(style)
        group = f"<g {look}>{''.join(map(_element, run))}</g>"
        if isinstance(style, Style) and style.clip:
            x0, y0, x1, y1 = style.clip
            x, y, width, height = map(_n, (x0, y0, x1 - x0, y1 - y0))
            group = (
                f'<svg x="{x}" y="{y}" width="{width}" height="{height}" '
                f'viewBox="{x} {y} {width} {height}" style="overflow:hidden">{group}</svg>'
            )
        yield group


def _paint(style: Style) -> str:
    look = f'fill="{COLORS[style.fill][0] if style.fill else "none"}"'
    if style.stroke:
        look += f' stroke="{COLORS[style.stroke][0]}" stroke-width="{style.width:.3g}"'
    if style.opacity != 1:
        look += f' {"fill" if style.fill else "stroke"}-opacity="{style.opacity:.3g}"'
    if style.dashed:
        look += ' stroke-dasharray="5 4"'
    return look


def _font(font: Font) -> str:
    look = f'fill="{COLORS[font.color][0]}" font-size="{font.size:g}" text-anchor="{font.anchor}"'
    if font.halo:
        look += f' stroke="{COLORS["paper"][0]}" stroke-width="3.5" paint-order="stroke"'
    if font.bold:
        look += ' font-weight="600"'
    if font.italic:
        look += ' font-style="italic"'
    return look


def _element(shape: Shape) -> str:
    key = "" if shape.key is None else f' data-key="{_quoted(shape.key)}"'
    if isinstance(shape, Text):
        x, y = shape.point
        turn = "" if shape.style.upright else f' transform="rotate(-90 {_n(x)} {_n(y)})"'
        baseline = _n(y + 0.35 * shape.style.size)
        return f'<text x="{_n(x)}" y="{baseline}"{turn}{key}>{escape(shape.text)}</text>'
    if key and not shape.style.fill and (isinstance(shape, Circle) or shape.closed):
        key += ' pointer-events="all"'
    if isinstance(shape, Circle):
        (x, y), tag = shape.center, "circle"
        where = f'cx="{_n(x)}" cy="{_n(y)}" r="{_n(shape.radius)}"'
    else:
        tag = "polygon" if shape.closed else "polyline"
        where = 'points="{}"'.format(" ".join(f"{_n(x)},{_n(y)}" for x, y in shape.points))
    if shape.tip is None:
        return f"<{tag} {where}{key}/>"
    return f"<{tag} {where}{key}><title>{_quoted(shape.tip)}</title></{tag}>"


def _quoted(text: object) -> str:
    return escape(xml_safe(text))


def _n(x: float) -> str:
    """Round to a tenth of a pixel. The nudge settles ties alike on every platform."""
    return f"{round(x + 1e-6, 1) + 0.0:.1f}".removesuffix(".0")
