"""Users' files of compounds, with or without gold bracketings."""
