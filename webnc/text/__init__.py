"""Characters to tokens: decoding and tokenising."""
