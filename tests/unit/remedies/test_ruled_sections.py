import pytest
from pydantic import ValidationError

from poteau import Column, LoadCase, Rectangle, Settings, design_column
from poteau.contracts.cage import describe_bars
from poteau.structure.resizing import heavier

COLUMN = Column(name="C1", section=Rectangle(b=300, h=300), length=3000, loads=[LoadCase(kind="ULS", n_kN=3000)])


def ruled(**keys):
    return Settings(rules=[{"name": "C1", **keys}], bars={"replace_drawn": True})


def test_a_rule_sets_the_section_and_the_bars_on_record():
    result = design_column(COLUMN, ruled(section="450x500", bars="8HA16"))
    assert (result.status, result.section, describe_bars(result.bars)) == ("pass", Rectangle(b=450, h=500), "8Ø16")
    assert result.resize.before == COLUMN.section
    assert {"section.by-rule", "bars.by-rule"} <= {finding.code for finding in result.findings}


@pytest.mark.parametrize("keys", [{"section": "40x45"}, {"section": "400"}, {"section": "0.4x0.4"}, {"bars": "eight"}])
def test_what_cannot_be_read_is_refused(keys):
    with pytest.raises(ValidationError, match="is not a se"):
        ruled(**keys)


@pytest.mark.parametrize(
    ("kind", "given", "weighed"),
    [("G", (500, 800), (510, 810)), ("ULS", (500, 800), (513.5, 813.5)), ("G", (-500, 500), (-500, 510))],
)
def test_new_concrete_weighs_on_every_arrangement_that_is_in_compression(kind, given, weighed):
    (case,) = heavier((LoadCase(kind=kind, n_kN=given[0], arrangements=[{"name": "other", "n_kN": given[1]}]),), 10)
    assert (case.n_kN, case.arrangements[0].n_kN) == weighed
