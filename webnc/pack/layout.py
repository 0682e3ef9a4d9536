"""What a pack holds. docs/builtin.md says why, and docs/formats.md how.

A *content word* could stand in a compound. A *link* is a short run of other tokens between two content
words, such as "of the", "'s" or a hyphen.
"""

from webnc.storage.arrayfile import Format

PACK_FORMAT = Format("pack", 1, "make it again with `webnc pack`, or for the built-in one install webnc again")

UNKNOWN = 0  # the number of every word too rare to be listed

# Where each word was seen.
WORD_COLUMNS = (
    "count",
    "capital",  # with a capital letter, other than after a full stop
    "upper",
    "after_determiner",
    "after_content",
    "before_content",
    "between_content",
    "before_two_content",
    "before_of",
    "after_hyphen",
    "before_hyphen",
    "after_copula",
    "before_possessive",
    "before_initial",  # as a given name is in "John F. Kennedy"
    "after_initial",
    "before_determiner",
    "after_verb_cue",  # "to", a modal or a subject pronoun
)

# Two content words side by side. A run of content words stands in for a noun phrase.
PAIR_COLUMNS = ("count", "opens_run", "closes_run", "whole_run", "capitals")

LINK_BITS = 9
LONGEST_LINK = 5  # tokens
SKIP_LINK = 0  # in the table of linked pairs: one content word stands between
NO_LINK = 0  # in the table of triples: three content words in a row
TRIPLE_LINK_BITS = LINK_BITS + 1  # the lowest bit is set if the link follows the second word
