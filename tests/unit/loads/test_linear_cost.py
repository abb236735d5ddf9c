"""Nothing that a user sends costs more than linear time, and the search for such input does find it."""

import re
import tomllib
from datetime import date

import pytest

from poteau.contracts.errors import InputError
from poteau.contracts.fire_rating import read_rating
from poteau.ifc.setting_out import read_setting_out
from tests.support import pumping
from tests.support.parsers import PARSERS, reader, samples
from tests.support.pumping import Pump, grows_too_fast, pumps_of

LONG = 300_000
"""Characters. Quadratic time on so many takes minutes."""


@pytest.mark.parametrize(
    ("read", "sample", "pump"),
    [
        # The two faults of release 0.1.
        (lambda data: re.search(r"«\s*(.*?)\s*»", data.decode()), "a = « b »", Pump("a = «".encode(), b" ", b"")),
        (lambda data: tomllib.loads(data.decode()), "a.b = 1", Pump(b"", b"a.", b"b = 1")),
    ],
)
def test_the_search_finds_cost_that_grows_too_fast(read, sample, pump, monkeypatch):
    monkeypatch.setattr(pumping, "SLOW_SECONDS", 0.1)
    assert pump in pumps_of(sample.encode())
    assert grows_too_fast(read, pump)


@pytest.mark.parametrize("name", PARSERS)
def test_a_repeated_fragment_is_read_or_refused(name, tmp_path):
    read, pumps = reader(name, tmp_path), [pump for sample in samples(name) for pump in pumps_of(sample)]
    some = pumps[:: len(pumps) // 40]
    assert [read(pump.of_size(60)) for pump in some] == [None] * len(some)


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("property", lambda: "G N=1" + " " * LONG + "x\ny"),
        ("property", lambda: "StrengthClass=a" + "\u0301\u0316" * LONG),
        ("step", lambda: "ISO-10303-21;FILE_SCHEMA(('IFC4'));FILE_NAME(" + "'/**/,/**/" * 6000 + "END-ISO-10303-21"),
        ("settings", lambda: '[[rules]]\nname = "C1"\nbars = "1' + " " * LONG + '!"'),
        ("settings", lambda: '[[rules]]\nname = "C1"\nsection = "1x1' + " " * LONG + '!"'),
    ],
)
def test_text_that_was_made_to_be_slow_ends(name, make, tmp_path, monkeypatch):
    monkeypatch.setattr(pumping, "SLOW_SECONDS", 5)
    assert pumping.cost(reader(name, tmp_path), make().encode()) < float("inf")


def test_a_rating_of_thousands_of_digits_cannot_be_read():
    assert read_rating("R 9." + "5" * 5000) is None


def test_thousands_of_headings_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"line 1.*2,000 cells"):
        PARSERS["table"](b"column;case" + b";N" * 3000 + b"\nC1;G;1\n", tmp_path)


@pytest.mark.parametrize("start", ["'a.ifc',", "/* name */ 'it''s, ok' /* b */, /* time_stamp */ ", "$,", "'',\n"])
def test_the_date_of_an_export_is_still_found(tmp_path, start):
    header = f"ISO-10303-21;HEADER;FILE_NAME({start}'2026-01-02T10:00');FILE_SCHEMA(('IFC4'));ENDSEC;END-ISO-10303-21;"
    (tmp_path / "model.ifc").write_text(header)
    assert read_setting_out(tmp_path / "model.ifc", grids=False).exported == date(2026, 1, 2)
