"""The learned combiner: figures become features, a small network scores each rule, and the chart picks a tree."""
