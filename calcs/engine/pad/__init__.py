"""A formula that gives both its value and its working."""
