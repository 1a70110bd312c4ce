"""The parts of a member, as an engineer gives them."""
