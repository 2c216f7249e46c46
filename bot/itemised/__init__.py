"""Itemised bills: read as people save them, priced again, and held against what was charged."""
