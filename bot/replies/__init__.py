"""Results in, words out."""
