"""For those who keep the price lists: what a list leaves open, and what a new edition changes."""

from knowledge.review.differences import Difference, differences
from knowledge.review.findings import Finding, findings

__all__ = ["Difference", "Finding", "differences", "findings"]
