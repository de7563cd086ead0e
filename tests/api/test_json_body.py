"""The search for a repeated name, with the standard library's writer as the reference."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from headloss.api.json_body import SCAN_CHUNK, parse_json
from headloss.messages import InvalidInput

TEXTS = st.text('a:"\\{}[]', max_size=6)
VALUES = st.recursive(
    TEXTS | st.integers(0, 9),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=8,
)


def repeat_in(body):
    with pytest.raises(InvalidInput) as caught:
        parse_json(body.encode())
    return [(fault.code, fault.pointer) for fault in caught.value.faults]


@given(VALUES)
def test_marks_within_text_neither_hide_a_repeat_nor_make_one(value):
    text = json.dumps(value)
    assert parse_json(text.encode()) == value
    assert repeat_in(f'[{text}, {{"b": {text}, "b": 1}}]') == [("repeated-field", "/1/b")]


def test_a_text_may_run_across_the_chunks_of_the_scan():
    long = json.dumps(":[" * SCAN_CHUNK)
    assert repeat_in(f'{{"a": {long}, "b": 1, "b": 2}}') == [("repeated-field", "/b")]
