"""Whether a revision still holds: with today's tables and engine, under the issued work above it."""
