"""One run of one solver on one problem: its loop, its objective and its limits."""
