"""Pseudocode and sentences for each algorithm, under the name of its file; and in `questions/`, what Predict asks."""
