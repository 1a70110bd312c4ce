"""The design basis, and how drafts follow it."""
