"""One column: its draft, its form, its answer and saving it."""
