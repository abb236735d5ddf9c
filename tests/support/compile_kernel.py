"""Fills the cache of compiled code, cold and hot: `python -m tests.support.compile_kernel`."""

from poteau import Column, LoadCase, Rectangle, Settings, design_column
from poteau.design.warm_up import warm_up

if __name__ == "__main__":
    warm_up()
    column = Column(section=Rectangle(b=300, h=300), length=3000, loads=[LoadCase(kind="G", n_kN=900, my_top_kNm=20)])
    design_column(column, Settings(fire={"resistance": 90}), compare=True)
