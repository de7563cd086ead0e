"""Where a table's header is, which columns are inputs, and where the results go."""

from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from headloss import catalog
from headloss.batch.choices import MATERIAL_NAMES
from headloss.batch.headers import (
    Heading,
    example_header,
    header_unit,
    name_key,
    range_of,
    read_header,
    resembled_field,
)
from headloss.batch.kinds import KINDS, REMARKS, TableKind
from headloss.formats.table import HEAD_ROWS, MAX_COLUMNS, Cell, Row, Table, cell_text, transposed
from headloss.formats.table_numbers import trimmed
from headloss.messages import Fault, InvalidInput, Notice, fault, invalid, notice, quote
from headloss.units import UNITS, Unit

# Added to a result's title where one of the user's own columns has that title.
APART = " (result)"
ANY_RESULT = {title for kind in KINDS.values() for title in kind.titles}
TOTALS: frozenset[Cell] = frozenset(
    spelling + end
    for word in catalog.load("batch-columns")["totals"]
    for spelling in (word, word.capitalize(), word.title(), word.upper())
    for end in ("", ":", " ")
)
SAMPLE_CELLS = 5
STRENGTHS = ("name", "symbols", "loose")


class Column(NamedTuple):
    """An input. `cells` are those below the header."""

    place: int
    header: str
    unit: Unit | None
    cells: Row


@dataclass(frozen=True)
class Layout:
    """`results` gives each result's place and title. `doubts` are warnings for every row.

    `totals` are the rows that add up others, and whose cells are not read.
    """

    header_row: int
    width: int
    inputs: dict[str, Column]
    own: list[str]
    results: dict[str, tuple[int, str]]
    doubts: list[Notice]
    totals: list[int]


def header_score(kind: TableKind, row: Row) -> int:
    """How many of the calculation's fields a row names."""
    found = {heading.field for heading in map(read_header, row[:MAX_COLUMNS]) if heading}
    return len(found.intersection(kind.fields))


def _earlier_results(kind: TableKind, headers: list[str]) -> dict[str, int]:
    """The places of the results in a table that has been calculated before.

    A few columns that happen to be named as results are the user's own.
    """
    places = {header: place for place, header in enumerate(headers)}
    found = {
        title: places.get(title + APART, places.get(title, -1))
        for title in kind.titles
        if title in places or title + APART in places
    }
    remarks = sum(title in found for title in REMARKS)
    ours = len(found) > (len(REMARKS) if remarks == len(REMARKS) else len(kind.titles) * 0.6)
    return found if ours else {}


def _with_units_below(headers: list[str], below: Row) -> list[str] | None:
    """The headers joined with the next row, if that holds their units and no number."""
    joined, units = list(headers), 0
    for place, (header, cell) in enumerate(zip(headers, below, strict=False)):
        text = trimmed(cell_text(cell))
        both = f"{header} ({text.strip('()[]')})"
        heading = read_header(both if text else header)
        allowed = range_of(heading.field) if heading else None
        if allowed and text:
            if text.lstrip("-+−.,")[:1].isdigit():
                return None
            unit, alone = header_unit(text, allowed.kind), read_header(header)
            units += unit is not None
            joined[place] = header if unit and alone and alone.unit == unit else both
    return joined if units else None


def _columns(table: Table, first_row: int, width: int) -> list[Row]:
    """The cells from a row down. A merged cell's value stands in each of its rows."""
    columns = transposed(table.rows[first_row:], width)
    filled: dict[int, list[str | float]] = {}
    reached: dict[int, int] = {}
    for place, top, bottom in sorted(table.merges):
        if place < width and reached.get(place, first_row - 1) < top < len(table.rows):
            if place not in filled:
                filled[place] = list(columns[place])
            rows = slice(top - first_row, min(bottom + 1, len(table.rows)) - first_row)
            filled[place][rows] = [filled[place][rows.start]] * (rows.stop - rows.start)
            reached[place] = bottom
    return [tuple(filled[at]) if at in filled else cells for at, cells in enumerate(columns)]


def _total_rows(labels: Row) -> list[int]:
    found = TOTALS.intersection(labels)
    return [row for row, label in enumerate(labels) if label in found] if found else []


def _without(cells: Row, rows: list[int]) -> Row:
    if not rows:
        return cells
    kept = list(cells)
    for row in rows:
        kept[row] = ""
    return tuple(kept)


def _bad_unit(field: str, header: str) -> Fault:
    allowed = range_of(field)
    units = dict.fromkeys(unit.symbol for unit in UNITS[allowed.kind].values()) if allowed else {}
    key = "unknown-unit.column" if units else "unknown-unit.plain-column"
    return fault(key, f"/{field}", column=quote(header), name=field, choices=", ".join(units))


def _choose(found: dict[int, Heading], headers: list[str]) -> tuple[dict[str, int], list[Fault]]:
    """For each field, the column that names it best."""
    chosen: dict[str, int] = {}
    faults = []

    def rank(place: int) -> tuple[int, bool]:
        return STRENGTHS.index(found[place].strength), found[place].bad_unit

    for place in sorted(found, key=rank):
        field = found[place].field
        first = chosen.setdefault(field, place)
        if first == place and found[place].bad_unit:
            faults.append(_bad_unit(field, headers[place]))
        elif first != place and rank(first) == rank(place):
            both = {"first": quote(headers[first]), "second": quote(headers[place])}
            faults.append(fault("conflict.columns", f"/{field}", **both, name=field))
    return chosen, faults


def _drop_descriptions(chosen: dict[str, int], found: dict[int, Heading], cells: list[Row]) -> None:
    """Leave to the user a size, diameter or material that describes what is given otherwise."""
    if "inner_diameter" in chosen:
        if not {"series", "size"} <= chosen.keys():
            chosen.pop("series", None)
            chosen.pop("size", None)
        elif found[chosen["inner_diameter"]].strength == "loose":
            del chosen["inner_diameter"]
    if {"material", "roughness"} <= chosen.keys():
        names = {name_key(cell_text(cell)) for cell in set(cells[chosen["material"]])}
        always_rough = all(
            rough != "" or named == ""
            for rough, named in zip(
                cells[chosen["roughness"]], cells[chosen["material"]], strict=True
            )
        )
        if always_rough and not names - {""} <= MATERIAL_NAMES.keys():
            del chosen["material"]


def _missing(kind: TableKind, given: set[str], own: list[str]) -> list[Fault]:
    absent = [name for name in kind.required if name not in given]
    absent += [each.pointer[1:] for each in kind.name_faults(given) if each.code == "required"]
    others = ", ".join(f'"{quote(header)}"' for header in own[:12]) or "-"
    choices = {
        "inner_diameter": "inner_diameter, or series and size",
        "roughness": "roughness or material",
    }
    return [
        fault(
            "required.column",
            f"/{name}",
            name=choices.get(name, name),
            header=example_header(name),
            others=others,
        )
        for name in absent
    ]


def _result_places(
    kind: TableKind, headers: list[str], earlier: dict[str, int], width: int
) -> dict[str, tuple[int, str]]:
    places = {}
    for title in kind.titles:
        if title in earlier:
            places[title] = (earlier[title], headers[earlier[title]])
        else:
            places[title] = (width, title + APART if title in headers else title)
            width += 1
    return places


def find_layout(kind: TableKind, table: Table, ragged: bool) -> Layout:
    """Raises `InvalidInput` for what is wrong with the table as a whole.

    With `ragged`, cells past the header's end are taken for slips, not for columns.
    """
    scores = [header_score(kind, row) for row in table.rows[:HEAD_ROWS]]
    if not any(scores):
        choices = ", ".join(map(example_header, kind.required))
        raise invalid("no-header", rows=HEAD_ROWS, choices=choices)
    header_row = scores.index(max(scores))
    titles = [" ".join(trimmed(cell_text(cell)).split()) for cell in table.rows[header_row]]
    width = len(titles) if ragged else max(map(len, table.rows))
    cells = _columns(table, header_row + 1, width)
    with_units = _with_units_below(titles, tuple(column[0] for column in cells if column))
    headers = with_units or titles
    earlier = _earlier_results(kind, titles)
    found = {
        place: heading
        for place, heading in enumerate(map(read_header, headers))
        if heading and heading.field in kind.fields and place not in earlier.values()
    }
    chosen, faults = _choose(found, headers)
    _drop_descriptions(chosen, found, cells)
    taken = {*chosen.values(), *earlier.values()}
    unread = {at: header for at, header in enumerate(headers) if header and at not in taken}
    own = list(unread.values())
    if faults := faults + _missing(kind, set(chosen), own):
        raise InvalidInput(*faults)

    totals = _total_rows(cells[0] if 0 not in chosen.values() else ())
    inputs, doubts = {}, []
    for field, place in sorted(chosen.items(), key=lambda pair: pair[1]):
        below = _without(cells[place], [0, *totals] if with_units else totals)
        inputs[field] = Column(place, headers[place], found[place].unit, below)
        if found[place].strength == "loose":
            doubts.append(notice("column-assumed", f"/{field}", column=headers[place], name=field))
    named = {heading.field for heading in found.values()}
    for place, header in unread.items():
        sample = [cell_text(cell) for cell in islice(filter(None, cells[place]), SAMPLE_CELLS)]
        meant = None if header in ANY_RESULT else resembled_field(header, sample)
        if meant and meant in kind.fields and meant not in named:
            named.add(meant)
            doubts.append(notice("column-ignored", f"/{meant}", column=header, name=meant))
    results = _result_places(kind, titles, earlier, width)
    return Layout(header_row, width, inputs, own, results, doubts, totals)
