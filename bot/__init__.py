"""The conversation and every way to reach it."""
