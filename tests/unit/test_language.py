import ast
import pickle
from io import BytesIO

import pytest
from babel.messages.pofile import read_po

from poteau.contracts.errors import InputError
from poteau.contracts.results import Check
from poteau.language import Span, Words, at_line, joined, listed, say, say_count
from poteau.language.catalogue import catalogue_files
from poteau.language.render import slots
from poteau_gateway.dashboard.speech import source_texts
from tests.support.messages import messages_in, sources

FRENCH = Words("fr")


@pytest.fixture(scope="module")
def entries():
    """By context, which only the dashboard's texts have, and by message."""
    messages = (message for path in catalogue_files("fr") for message in read_po(BytesIO(path.read_bytes())))
    return {(message.context, message.id): message.string for message in messages if message.id}


def filled(template):
    return {(name, spec) for _, name, spec in slots(template) if name is not None}


def test_the_catalogue_has_every_message_and_no_other(entries):
    of_pages = {
        (f"{table}.{key}", text if isinstance(text, str) else tuple(text))
        for table, texts in source_texts().items()
        for key, text in texts.items()
    }
    assert {(None, message) for path in sources() for message in messages_in(path)} | of_pages == set(entries)


def test_every_translation_takes_the_values_of_its_message(entries):
    for (_, english), french in entries.items():
        if isinstance(english, str):
            assert french and filled(french) == filled(english), english
        else:
            assert all(french) and filled(french[1]) == filled(english[1]), english
            assert filled(french[0]) <= filled(english[0]) | filled(english[1]), english


def test_no_refusal_is_a_finished_sentence():
    bare = []
    for path in sources():
        for call in (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)):
            refusal = getattr(call.func, "id", "") in ("InputError", "OutOfDomain", "NotFound", "Conflict")
            if refusal and call.args and isinstance(call.args[0], ast.Constant | ast.JoinedStr | ast.BinOp):
                bare.append(f"{path.name}:{call.lineno}")
    assert bare == []


def test_numbers_are_local_and_names_are_kept():
    phrase = say(
        "{name} {force:,.1f} {share:.0%} {line} {span}",
        name="1.5,{0}",
        force=1234.56,
        share=0.25,
        line=1200,
        span=Span(2, 2.5),
    )
    assert phrase == "1.5,{0} 1,234.6 25% 1200 2–2.5"
    assert FRENCH(phrase) == "1.5,{0} 1\u202f234,6 25\u00a0% 1200 2–2,5"


def test_english_has_its_own_plurals():
    assert [say_count("{n} bar", "{n} bars", n=n) for n in range(3)] == ["0 bars", "1 bar", "2 bars"]


def test_plurals_follow_the_language():
    assert [FRENCH(listed("abcd", most)) for most in (2, 3, 4)] == [
        "a, b et 2 autres",
        "a, b, c et 1 autre",
        "a, b, c, d",
    ]


def test_a_refusal_keeps_its_template_between_processes():
    error = pickle.loads(pickle.dumps(InputError(joined(["a", "b"], "; "), at_line("loads.csv", 3))))
    assert str(error) == "loads.csv, line 3: a; b"
    assert FRENCH(str(error)) == "loads.csv, ligne 3\u00a0: a\u00a0; b"


def test_a_stored_check_keeps_its_template():
    check = Check.of("EC2 6.2", at_line("f", 2), 1, 2)
    stored = Check.model_validate_json(check.model_dump_json())
    assert stored == check and hash(stored) == hash(check)
    assert (stored.title, FRENCH(stored.phrase("title"))) == ("f, line 2", "f, ligne 2")
    assert "wording" not in Check.of("EC2 6.2", "Shear", 1, 2).model_dump()
