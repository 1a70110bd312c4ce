"""Reinforced members: section mechanics and the checks that both codes share."""
