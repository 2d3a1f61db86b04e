"""The versions of API and of three baselines that search tours, and how a scene shows a tour."""
