"""What Ant System, MAX-MIN Ant System and Ant Colony System share."""
