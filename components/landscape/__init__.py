"""A function as a picture: where it is sampled, and which shade each value gets."""
