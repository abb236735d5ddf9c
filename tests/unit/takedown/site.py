"""Small buildings, in mm. Plain slabs weigh 5 kN/m², and so carry 6.5 of G and 2.5 of Q."""

import math
from itertools import accumulate, product

from poteau.contracts.settings import Settings
from poteau.stages.import_model import import_and_balance
from tests.unit.ifc.sketch import Sketch, corners

G, Q = 6.5, 2.5
POST = 0.3 * 0.3 * 3 * 25
"""The weight of a plain column, in kN."""


class Site(Sketch):
    def __init__(self, folder, turn=0.0, shift=(0, 0, 0), unit="mm"):
        super().__init__(folder, unit=unit)
        self.base = self.placement(shift, x=(math.cos(turn), math.sin(turn), 0))

    def add(self, kind, solid, material="Concrete", **attributes):
        return self.element(kind, solid, material, self.placement(parent=self.base), **attributes)

    def post(self, name, x, y, low=0, high=3000, b=300, h=300, **others):
        return self.add("IfcColumn", self.box(b, h, low, high, x, y), Name=name, **others)

    def slab(self, x0, y0, x1, y1, top=3000, thickness=200, **others):
        plan = self.outline(corners(x1 - x0, y1 - y0, (x0 + x1) / 2, (y0 + y1) / 2))
        return self.add("IfcSlab", self.extrusion(plan, thickness, at=(0, 0, top - thickness)), **others)

    def strip(self, kind, start, end, width, low, high, **others):
        along = (end[0] - start[0], end[1] - start[1], 0)
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, low)
        solid = self.extrusion(self.rectangle(math.hypot(*along), width), high - low, at=middle, x=along)
        return self.add(kind, solid, **others)

    def beam(self, start, end, top=3000, width=300, depth=500, **others):
        return self.strip("IfcBeam", start, end, width, top - depth, top, **others)

    def wall(self, start, end, low=0, high=2800, width=200, bearing=None, **others):
        wall = self.strip("IfcWall", start, end, width, low, high, **others)
        if bearing is not None:
            self.pset(wall, "Pset_WallCommon", {"LoadBearing": ("IfcBoolean", bearing)})
        return wall

    def footing(self, x, y):
        return self.add("IfcFooting", self.box(1500, 1500, -500, 0, x, y))

    def grid(self, spans_x, spans_y, storeys=1, beams=False, slabs=True):
        """Columns are named by their grid lines and their storey, as in B2-0."""
        xs, ys = [0, *accumulate(spans_x)], [0, *accumulate(spans_y)]
        for storey in range(storeys):
            top = 3000 * (storey + 1)
            for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
                self.post(f"{'ABCDEFGH'[i]}{j + 1}-{storey}", x, y, top - 3000, top)
                if beams and i:
                    self.beam((xs[i - 1], y), (x, y), top)
                if beams and j:
                    self.beam((x, ys[j - 1]), (x, y), top)
            if slabs:
                self.slab(0, 0, xs[-1], ys[-1], top)
        return self

    def run(self, tables=(), **settings):
        """The lifts by name; a later lift of one element is `name/1`."""
        settings = {"analysis": {"method": "takedown"}, "stability": {"braced": True}, "wind": {"speed": 0}, **settings}
        model, self.balance = import_and_balance(self.write(), tables, Settings.model_validate(settings))
        self.stacks, self.warnings = model.stacks, " ".join(model.warnings)
        assert self.balance is None or self.balance.error < 1e-4
        lifts = (lift for stack in model.stacks for lift in stack.columns)
        return {str(lift.name) + (f"/{lift.lift}" if lift.lift else ""): lift for lift in lifts}


def case(column, kind):
    (found,) = (load for load in column.loads if load.kind == kind)
    return found


def g(column):
    return case(column, "G").n_kN


def q(column):
    return sum(load.n_kN for load in column.loads if load.kind == "Q")
