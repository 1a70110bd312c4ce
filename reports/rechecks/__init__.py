"""What new tables, or a new engine, do to work that is already done."""
