"""The distances, in mm, by which solids become an analysis model."""

SAME_NODE = 150.0
"""Points of a beam or lines of a mesh that are closer than this are one: a shorter element only adds noise."""
SAME_JOINT = 450.0
"""Floors that meet a column within this height of each other meet it at one joint, which is about as deep."""
SHORTEST_BAR = 100.0
CAST_TOGETHER = 10.0
"""A wider gap between two slabs is a movement joint, unless one beam touches both."""
STEP = 101.0
"""Slabs whose tops differ by less, as under wet rooms, are one floor."""
WIDEST_BEAM = 460.0
"""Gaps up to this width between the panels of a floor are filled by its beams and columns."""
THINNEST_PLATE = 100.0
"""A thinner deck has ribs or joists that are not drawn."""
SEATING = 700.0
"""What has its foot this far above or within a member stands on it: there is a screed, or a floor's depth, between."""
OVERHANG = 3000.0
"""A floor that reaches further than this beyond its columns needs another support."""
SHORTEST_BAY = 1500.0
BEAM_MESH, FLAT_MESH, WALL_MESH = 800.0, 550.0, 800.0
"""The largest elements. A flat slab needs the finest, for the moment that it gives its columns."""
COARSE, COARSE_MARGIN = 2000.0, 1.15
"""With larger elements in the floors, forces and drifts are raised by this. At 3 m they were up to 12 % low."""
COMPACT, LONGEST_RIGID = 0.75, 4.0
"""A floor is rigid in its plane if it fills this share of its hull, and is at most so many times as long as wide."""
