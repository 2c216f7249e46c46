"""The chat widget, its demo page, and the page for support agents."""
