"""A table's input columns as arrays, with the faults of each row."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from headloss.api.v1.sizing import MAX_BORES
from headloss.batch.choices import read_choice
from headloss.batch.headers import example_header, range_of
from headloss.batch.kinds import TEXT_FIELDS
from headloss.batch.layout import Column, Layout
from headloss.deadline import check_deadline
from headloss.formats.table import NOT_CALCULATED, Cell, Mark, cell_text
from headloss.formats.table_numbers import NumberReader, decimal_marks, readings, trimmed
from headloss.hydraulics.arrays import Array
from headloss.hydraulics.runs import COUNTED_FITTINGS
from headloss.messages import Fault, InvalidInput, fault, invalid, quote, under
from headloss.ranges import RANGES

LIST_SEPARATOR = re.compile(r"[;|\n]|, ")
# A fault takes about 600 bytes. Beyond this many, a row that has one is given no more.
MOST_FAULTS = 100_000


def distinct(*keys: Array) -> Iterator[tuple[int, Array]]:
    """For each combination of the keys' values: one row that has it, and all that do."""
    varying = [key for key in keys if len(key) and (key != key[0]).any()]
    if not varying:
        yield from [(0, np.arange(len(keys[0])))] if len(keys[0]) else []
        return
    order = np.lexsort(varying)
    changes = np.any([np.diff(key[order]) != 0 for key in varying], axis=0)
    edges = [0, *(np.flatnonzero(changes) + 1).tolist(), len(order)]
    for start, stop in pairwise(edges):
        check_deadline()
        yield int(order[start]), order[start:stop]


class Inputs:
    """Reads columns on demand. A column that the table lacks is one of empty cells.

    `numbers` holds SI. A column of names is `codes` into its `names`, of which the first is None.
    `given` marks a column's filled cells, and `unread` those of them that have a fault.
    """

    def __init__(self, layout: Layout, decimal: Mark | None, semicolons: bool) -> None:
        self.columns = layout.inputs
        self.count = len(next(iter(self.columns.values())).cells)
        self.numbers: dict[str, Array] = defaultdict(lambda: np.full(self.count, np.nan))
        self.codes: dict[str, Array] = defaultdict(lambda: np.zeros(self.count, dtype=np.intp))
        self.names: dict[str, list[Any]] = defaultdict(lambda: [None])
        self.given: dict[str, Array] = defaultdict(lambda: np.zeros(self.count, dtype=bool))
        self.unread: dict[str, Array] = defaultdict(lambda: np.zeros(self.count, dtype=bool))
        self.written: dict[int, Array] = {}
        self.faults: dict[int, list[Fault]] = defaultdict(list)
        self._fault_count = 0
        self.table_faults: list[Fault] = []
        self.semicolons = semicolons
        self._marks = {
            field: {decimal} if decimal else decimal_marks(column.cells)
            for field, column in self.columns.items()
            if range_of(field)
        }
        self.marks: set[Mark] = set().union(*self._marks.values())

    def refuse(self, rows: Iterable[int], faults: Iterable[Fault]) -> None:
        found = list(faults)
        for row in rows if found else ():
            if self._fault_count < MOST_FAULTS or row not in self.faults:
                self.faults[int(row)] += found
                self._fault_count += len(found)

    def read(self, fields: Iterable[str], density: Array) -> None:
        """`density` is that of each row's liquid, for a pressure given as a head."""
        for field in fields:
            if field in self.columns and field in TEXT_FIELDS:
                self._read_names(field, self.columns[field])
            elif field in self.columns:
                self._read_numbers(field, self.columns[field], density)

    def value(self, field: str, row: int) -> Any:
        """One cell as a request would give it."""
        if field in TEXT_FIELDS:
            return self.names[field][self.codes[field][row]]
        return float(self.numbers[field][row])

    def key(self, field: str) -> Array:
        """An array that is equal where the column's values are."""
        if field in TEXT_FIELDS:
            return self.codes[field]
        return np.nan_to_num(self.numbers[field], nan=-1e300)

    def filled(self, field: str, empty: Array | float) -> Array:
        """A column of numbers, with a value for its empty cells."""
        return np.where(self.given[field], self.numbers[field], empty)

    def _reader(self, field: str) -> NumberReader:
        how = readings(self._marks[field], self.marks, self.semicolons)
        return NumberReader(range_of(field) or RANGES[field], self.columns[field].unit, how)

    def _read_numbers(self, field: str, column: Column, density: Array) -> None:
        values, self.written[column.place], faults = self._reader(field).read(column.cells, density)
        if field in COUNTED_FITTINGS:
            broken = fault("wrong-type.integer", example=RANGES["count"].example)
            faults |= dict.fromkeys(np.flatnonzero(values % 1 > 0).tolist(), broken)
        self.numbers[field] = values
        self.unread[field][list(faults)] = True
        self.given[field] = ~np.isnan(values) | self.unread[field]
        if not np.nan_to_num(values).any() and self._lacks_unit(field, faults.values()):
            return
        for row, found in faults.items():
            check_deadline()
            cause = fault("not-calculated") if column.cells[row] == NOT_CALCULATED else found
            placed = Fault(f"/{field}", cause.code, cause.detail, cause.key, cause.params)
            self.refuse([row], [placed])

    def _lacks_unit(self, field: str, faults: Iterable[Fault]) -> bool:
        """In a column with no value that can be read, a missing unit is the table's fault."""
        if not any(each.code == "no-unit" for each in faults):
            return False
        header = quote(self.columns[field].header)
        example = example_header(field, header)
        self.table_faults.append(
            fault("no-unit.column", f"/{field}", column=header, header=example)
        )
        return True

    def _read_names(self, field: str, column: Column) -> None:
        names = self.names[field]
        code_of: dict[Cell, int] = {}
        faults: dict[int, list[Fault]] = {}
        for cell in dict.fromkeys(column.cells):
            check_deadline()
            text = trimmed(cell_text(cell))
            code_of[cell] = len(names) if text else 0
            try:
                names += [self._name(field, cell, text)] if text else []
            except InvalidInput as error:
                faults[len(names)] = under(f"/{field}", error.faults)
                names.append(None)
        codes = np.fromiter(map(code_of.__getitem__, column.cells), np.intp, self.count)
        self.codes[field], self.given[field] = codes, codes > 0
        self.unread[field] = np.isin(codes, list(faults))
        if not any(names) and self._lacks_unit(field, (each[0] for each in faults.values())):
            return
        for row in np.flatnonzero(self.unread[field]).tolist():
            self.refuse([row], faults[codes[row]])

    def _name(self, field: str, cell: Cell, text: str) -> Any:
        if text == NOT_CALCULATED:
            raise invalid("not-calculated")
        if field == "size":
            return text
        if field != "inner_diameters":
            return read_choice(field, text)
        parts = LIST_SEPARATOR.split(text) if isinstance(cell, str) else [cell]
        if len(parts) > MAX_BORES:
            raise invalid("too-many", count=len(parts), max=MAX_BORES)
        reader = self._reader(field)
        read = [bore for bore, _ in map(reader.read_cell, parts) if not np.isnan(bore)]
        bores = list(map(reader.allowed.settle, read))
        for bore in bores:
            if not reader.allowed.min <= bore <= reader.allowed.max:
                raise InvalidInput(reader.allowed.fault(bore))
        if not bores:
            raise invalid("too-few", count=0, min=1)
        return tuple(bores)
