"""What is known about single words and terms, apart from their counts."""
