"""What is needed because a user's own code can fail, block, change or keep state."""
