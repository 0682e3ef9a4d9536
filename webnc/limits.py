"""Sizes past which input is refused. docs/limits.md says what each one protects."""

MAX_COMPOUND_WORDS = 32
MAX_COMPOUND_CHARS = 2_000
MAX_ROW_BYTES = 1 << 20  # one line of a file of compounds, with the user's other columns
MAX_CORPUS_LINE_BYTES = 64 << 20  # the longest Wikipedia article is under 1 MiB
MAX_QUERY_SLOTS = 64
MAX_WORKBOOK_STRINGS_BYTES = 256 << 20  # an xlsx file's table of strings, unpacked: it is held in memory
MAX_SPELLINGS = 1_000  # in one slot of a query sent to `webnc serve`
MAX_SNIPPETS = 1_000  # for one query: what search engines let Nakov and Hearst read
MAX_BATCH = 10_000  # requests or compounds in one call of `webnc serve`
MAX_REQUEST_BYTES = 8 << 20
MAX_REPLY_BYTES = 64 << 20  # from a service
