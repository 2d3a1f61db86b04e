"""The player and the figures, for a notebook's cell."""
