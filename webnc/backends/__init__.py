"""Sources of counts, snippets and titles. They know nothing of bracketing."""
