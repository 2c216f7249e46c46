"""Ways to pay less: the cheapest plan, the cheapest add-ons for a trip, and what a sum buys."""
