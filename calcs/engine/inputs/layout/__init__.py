"""Where the parts lie, and whether they fit."""
