"""The two pictures that are drawn here: the forces in a results.json, and the route of a message."""

import math

from poteau import Results
from tests.e2e.pictures.png import save

_BEARING, _TILT, _PIXELS_A_MM, _KN_A_PIXEL = math.radians(-66), math.radians(17), 0.03, 120
_INK, _BLUE, _ORANGE = "#16202e", "#2456c9", "#c2570c"


def take(browser, results):
    page = browser.new_page(device_scale_factor=1.5)
    for name, marks in (("forces", _forces(Results.model_validate_json(results.read_bytes()))), ("queue", _queue())):
        page.set_content(
            f'<svg width="1000" height="680" font-family="Inter, sans-serif" font-size="15" fill="{_INK}">'
            f'<marker id="tip" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="7" markerHeight="7" orient="auto">'
            f'<path d="M0 0 10 5 0 10z"/></marker>{"".join(marks)}</svg>'
        )
        save(name, page.locator("svg").screenshot(), trimmed=True)
    page.close()


def _seen(x, y, z):
    across = -x * math.sin(_BEARING) + y * math.cos(_BEARING)
    down = (x * math.cos(_BEARING) + y * math.sin(_BEARING)) * math.sin(_TILT) - z * math.cos(_TILT)
    return 80 + across * _PIXELS_A_MM, 520 + down * _PIXELS_A_MM


def _path(points, style):
    return f'<path d="M{" ".join("{:.1f} {:.1f}".format(*_seen(*point)) for point in points)}" {style}/>'


def _forces(results):
    """Each column is as thick as its design load, which is written under those of the ground floor."""
    sketch = results.building.sketch
    points = [sketch.points[at : at + 3] for at in range(0, len(sketch.points), 3)]
    for faces, style in ((sketch.wall_faces, 'fill="#8793a5"'), (sketch.slab_faces, 'fill="#9db8dc"')):
        for at in range(0, len(faces), 4):
            corners = [points[node] for node in (*faces[at : at + 4], faces[at])]
            yield _path(corners, f'{style} fill-opacity=".2" stroke="#fff" stroke-width=".6"')
    for beam in (member for member in sketch.members if member.kind == "beam"):
        yield _path([points[node] for node in beam.nodes], 'fill="none" stroke="#6b7789" stroke-width="1.2"')
    greatest = max(column.max_axial_force_kN for column in results.columns)
    for column in sorted(results.columns, key=lambda column: -column.placement.origin[1]):
        (x, y, z), load = column.placement.origin, column.max_axial_force_kN
        colour = f"color-mix(in oklab, {_ORANGE} {100 * load / greatest:.0f}%, {_BLUE})"
        style = f'style="stroke: {colour}" stroke-width="{1 + load / _KN_A_PIXEL:.1f}"'
        yield _path([(x, y, z), (x, y, z + column.length)], style)
    for column in (column for column in results.columns if column.storey == "Ground floor"):
        across, down = _seen(*column.placement.origin)
        yield (
            f'<text x="{across:.0f}" y="{down + 22:.0f}" text-anchor="middle" font-size="20" font-weight="600" '
            f'stroke="#fff" stroke-width="5" paint-order="stroke">{column.max_axial_force_kN:,.0f} kN</text>'
        )


def _queue():
    for x, y, height, title, fill in (
        (20, 20, 220, "Your program", "#eef2f8"),
        (690, 20, 220, "Poteau", "#eef2f8"),
        (350, 20, 50, "poteau.work", "#fdebd9"),
        (350, 105, 50, "reply_to", "#fdebd9"),
        (350, 190, 50, "poteau.events", "#fdebd9"),
    ):
        yield f'<rect x="{x}" y="{y}" width="150" height="{height}" rx="8" fill="{fill}" stroke="#8793a5"/>'
        yield f'<text x="{x + 75}" y="{y + height / 2 + 5}" text-anchor="middle" font-weight="600">{title}</text>'
    for start, end, y, label in (
        (170, 350, 45, "column.design"),
        (500, 690, 45, ""),
        (690, 500, 130, "the answer, or a refusal"),
        (350, 170, 130, ""),
        (690, 500, 215, "check.done.PROJECT"),
        (350, 170, 215, "to a queue you bind"),
    ):
        yield f'<path d="M{start} {y}H{end}" stroke="{_INK}" stroke-width="1.4" marker-end="url(#tip)"/>'
        yield f'<text x="{(start + end) / 2}" y="{y - 9}" text-anchor="middle" font-size="13">{label}</text>'
    yield '<text x="260" y="64" text-anchor="middle" font-size="13">check.start</text>'
