"""What the whole library uses: array types, errors, and the reading and writing of values."""
