"""The travelling-salesman problem: find the shortest closed tour that visits every city once."""
