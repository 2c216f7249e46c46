"""The ways to reach the assistant. One dialogue serves them all; a channel only translates."""
