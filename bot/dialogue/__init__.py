"""Joins a question to its conversation, and decides to answer, ask or decline."""
