"""Limits that keep any rulebook or input from hanging the program or exhausting memory."""

FORMULA_CHARACTERS = 2_000
FORMULA_DEPTH = 40
FORMULA_STEPS = 5_000
"""Operations in a formula, with the rules it calls written out and powers multiplied out."""
EXPONENT = 12
DIGITS = 40

YAML_BYTES = 1_000_000
YAML_DEPTH = 20
AMENDMENTS = 500
RULE_CHAIN = 200
"""Rules that may stand one upon another."""
EXAMPLE_ROWS = 100_000

DECOMPRESSED_BYTES = 20_000_000_000
COMPRESSION_RATIO = 200
"""How far a file may expand, once it is past `SMALL_FILE_BYTES`."""
SMALL_FILE_BYTES = 50_000_000
WHOLE_FILE_BYTES = 1_000_000_000
"""Workbooks and JSON, which cannot be read a piece at a time."""
SHEET_CELLS = 50_000_000
ARCHIVE_MEMBERS = 10_000
LINE_BYTES = 1_000_000
FIRST_YEAR, LAST_YEAR = 1971, 2199

IMPLIED_ROWS = 5_000_000
"""Rows a table may gain beyond `IMPLIED_ROWS_EACH` for every row that implies them."""
IMPLIED_ROWS_EACH = 12
GROUPS = 1_000_000
ROW_PAIRS = 50_000_000
ROWS_SCANNED = 2_000_000_000
WINDOW_ROWS = 10_000
CANDIDATES = 1_000
RECURRENCE_WORK = 200_000_000
"""Rows times passes, for rules that carry a value from row to row."""


def most_implied_rows(implying: int) -> int:
    return IMPLIED_ROWS + IMPLIED_ROWS_EACH * implying
