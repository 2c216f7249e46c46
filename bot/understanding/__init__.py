"""Text in, a typed question out."""
