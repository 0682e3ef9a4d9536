"""Sizes past which input is refused. docs/limits.md says what each one protects."""

MAX_COMPOUND_WORDS = 32
MAX_COMPOUND_CHARS = 2_000
MAX_ROW_BYTES = 1 << 20  # one line of a file of compounds, with the user's other columns
MAX_CORPUS_LINE_BYTES = 64 << 20  # the longest Wikipedia article is under 1 MiB
MAX_QUERY_SLOTS = 64
MAX_WORKBOOK_STRINGS_BYTES = 256 << 20  # an xlsx file's table of strings, unpacked: it is held in memory
