"""Be the ant: the student searches a hidden landscape, and then the algorithms do."""
