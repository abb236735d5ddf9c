"""The two languages."""

import re
from pathlib import Path
from typing import get_args

from poteau.codes.ec2.annexes import ANNEXES
from poteau.contracts.settings import Code
from poteau_gateway import dashboard
from poteau_gateway.dashboard.speech import Speech, source_texts

FOLDER = Path(dashboard.__file__).parent


def test_a_language_with_no_catalogue_is_shown_in_english():
    assert Speech("eo")("common.columns", 2) == "2 columns" and Speech("eo").texts == source_texts()


def test_an_annex_with_no_wording_goes_by_its_title(monkeypatch):
    speech = Speech("en")
    monkeypatch.delitem(speech.texts["code"], "ec2-be")
    assert speech.name("code", "ec2-be") == ANNEXES["ec2-be"].title and list(speech.codes) == list(get_args(Code))


def test_every_text_that_is_asked_for_exists():
    source = "".join(path.read_text() for kind in ("html", "py", "js") for path in FOLDER.rglob(f"*.{kind}"))
    asked = set(re.findall(r"""\b(?:t|speech)\(["'](\w+\.[\w.-]*\w)["']""", source))
    scripts = "".join(path.read_text() for path in FOLDER.rglob("*.js"))
    asked |= {f"script.{key}" for key in re.findall(r'\bsay\("(\w+)"', scripts)}
    known = {f"{table}.{key}" for table, own in source_texts().items() for key in own}
    assert len(asked) > 150 and asked - known == set()


def test_figures_and_plurals():
    en, fr = Speech("en"), Speech("fr")
    assert (en.number(-1234.56, 1), fr.number(1234.56, 1), en.number(-0.01, signed=True)) == (
        "−1,234.6",
        "1\u202f234,6",
        "0",
    )
    assert [en.figure(value) for value in (1200, 0.99951, 30.0, 0)] == ["1,200", "0.9995", "30", "0"]
    assert [en.percent(share)[:-2] for share in (1.0001, 1.0, 0.07)] == ["101", "100", "7"]
    assert [speech("common.columns", n) for speech in (en, fr) for n in (0, 1, 2)] == [
        *("0 columns", "1 column", "2 columns", "0 poteau", "1 poteau", "2 poteaux")
    ]
