"""Schedules: what a sheet's words mean, its rows as members, and members as rows."""
