"""What a header cell names: a field, in any of its spellings, and a unit."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, NamedTuple

from headloss import catalog
from headloss.batch.kinds import TEXT_FIELDS
from headloss.hydraulics.runs import COUNTED_FITTINGS
from headloss.messages import InvalidInput
from headloss.ranges import RANGES, Range
from headloss.units import LONGEST_TEXT, UNITS, Unit, find_unit, split_number, unit_key

COLUMNS = catalog.load("batch-columns")["columns"]
LANGUAGES = ("en", "ru", "uk")
LONGEST_HEADER = 100
WORD = re.compile(r"[^\W_]+")
NOT_LETTERS = re.compile(r"[\W_ʼ]+")
SEPARATORS = " ,;:/_.*"
# A quantity's letter between its name and its unit, as in "Расход Q, л/с".
SYMBOL = re.compile(r"[(\[]?[ΔΣ]?[^\W\d_][)\]]?(?=[ ,(\[])")
PREPOSITION = re.compile(r"(?:in|в|у) +", re.IGNORECASE)
SET_APART = re.compile(r"[ .]*[(\[{,]")
NO_UNIT = ("", "-", "–", "—", "1")

# `name` is a full name. The others are as catalog/batch-columns.json describes them.
Strength = Literal["name", "symbols", "loose"]


class Heading(NamedTuple):
    """`bad_unit`: something stands where the unit belongs, and is not one that the field takes."""

    field: str
    strength: Strength
    unit: Unit | None = None
    bad_unit: bool = False


def name_key(text: str) -> str:
    """The spelling under which a name is looked up.

    >>> name_key("Inner_Diameter "), name_key("Подъём")
    ('innerdiameter', 'подъем')
    """
    return NOT_LETTERS.sub("", unicodedata.normalize("NFKC", text).casefold().replace("ё", "е"))


NAMES: dict[str, tuple[str, Strength]] = {
    name_key(name): (field, group if group in ("symbols", "loose") else "name")
    for field, entry in COLUMNS.items()
    for group, names in entry.items()
    if group != "units"
    for name in names
} | {name_key(name): (name, "name") for name in COUNTED_FITTINGS}
AKIN: dict[str, str] = {
    name_key(name): field
    for field, names in catalog.load("batch-columns")["akin"].items()
    for name in names
}


def range_of(field: str) -> Range | None:
    """What a column's numbers may be, or None for a column of names."""
    if field == "inner_diameters":
        return RANGES["inner_diameter"]
    if field in TEXT_FIELDS:
        return None
    return RANGES["count" if field in COUNTED_FITTINGS else field]


def _unwrapped(text: str) -> str:
    bare = text.strip(SEPARATORS)
    return bare[1:-1].strip() if bare[:1] + bare[-1:] in ("()", "[]", "{}") else bare


def header_unit(text: str, kind: str) -> Unit | None:
    """The unit that the end of a header spells: `(l/s)`, `, l/s`, `Q [l/s]`, `in l/s`, `_l_s`."""
    bare = text.strip(SEPARATORS)
    symbol = SYMBOL.match(bare)
    for form in (bare, bare[symbol.end() :] if symbol else bare):
        inner = _unwrapped(form)
        for name in (inner, inner.replace("_", "/"), inner.replace(" ", "/")):
            for spelling in (name, PREPOSITION.sub("", name, count=1)):
                if unit_key(spelling) in UNITS[kind]:
                    try:
                        return find_unit(spelling, kind)
                    except InvalidInput:  # Milli or mega.
                        return None
    return None


def _heading(field: str, strength: Strength, rest: str) -> Heading | None:
    allowed, inner = range_of(field), _unwrapped(rest)
    if allowed and (unit := header_unit(rest, allowed.kind)):
        return Heading(field, strength, unit)
    plain = allowed is None or allowed.kind == "number"
    # As in "Length L" or "Friction factor λ".
    named_again = NAMES.get(name_key(inner), ("",))[0] == field
    if inner in NO_UNIT or named_again:
        return None if strength == "symbols" else Heading(field, strength)
    if strength != "name" or not SET_APART.match(rest):
        return None
    units = [unit_key(name) for name in COLUMNS.get(field, {}).get("units", ())]
    suits = plain and (not units or unit_key(inner) in units)
    return Heading(field, strength, bad_unit=not suits)


@lru_cache(maxsize=4096)
def _read_header(text: str) -> Heading | None:
    text = " ".join(text.split())
    for word in reversed(list(WORD.finditer(text))):
        if known := NAMES.get(name_key(text[: word.end()])):
            return _heading(*known, text[word.end() :])
    return None


def read_header(cell: object) -> Heading | None:
    """The field that a header names by the longest known name at its start, if any.

    >>> read_header("Расход Q, л/с").unit.symbol, read_header("Flow direction")
    ('l/s', None)
    """
    return _read_header(cell) if isinstance(cell, str) and len(cell) <= LONGEST_HEADER else None


def _may_measure(cell: str, kind: str) -> bool:
    """Whether a cell is a number, alone or with a unit of this kind."""
    try:
        parts = split_number(cell[:LONGEST_TEXT])
    except InvalidInput:  # A number, though one with two readings.
        return True
    return parts is not None and (not parts[1] or unit_key(parts[1]) in UNITS[kind])


def resembled_field(header: str, cells: Sequence[str] = ()) -> str | None:
    """The field that an unknown header may be meant for: misspelt, reworded, or akin to it.

    `cells` are some from its column. They speak for a header that has no unit.
    """
    if len(header) > LONGEST_HEADER:
        return None
    name = re.split(r"[(\[,]", header)[0]
    if akin := AKIN.get(name_key(name)):
        return akin
    full = {key: field for key, (field, strength) in NAMES.items() if strength == "name"}
    if len(key := name_key(name)) > 3 and (close := get_close_matches(key, full, 1, 0.88)):
        return full[close[0]]
    words = WORD.findall(name)
    for size in (3, 2, 1):
        for start in range(len(words) - size + 1):
            field = full.get(name_key("".join(words[start : start + size])))
            allowed = range_of(field) if field else None
            if allowed and (
                allowed.kind == "number"
                or header_unit(header[len(name) :], allowed.kind)
                or (name == header and any(_may_measure(cell, allowed.kind) for cell in cells))
            ):
                return field
    return None


def example_header(field: str, name: str | None = None) -> str:
    """A header for the field, with its usual unit.

    >>> example_header("flow"), example_header("zeta")
    ('flow (l/s)', 'zeta')
    """
    allowed = range_of(field)
    unit = str(allowed.example).partition(" ")[2] if allowed else ""
    return f"{name or field} ({unit})" if unit else name or field
