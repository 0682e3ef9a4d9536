"""Training of Lauer's parameters from an index: which nouns count, their classes, and their co-occurrences."""
