"""From load cases, through their combinations, to the forces at every level. No strength is known here."""
