"""A run as a viewer needs it: frames to draw, a history for the curve, and chunks of both."""
