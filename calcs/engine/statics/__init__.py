"""From loads to actions, and from those to the forces at every section and support. No strength is known here."""
