"""How an input is declared: its kind of value, its words, and when it applies."""
