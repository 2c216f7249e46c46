"""The format of a price-list file, as marshmallow schemas. docs/price-lists.md describes it.

A file that passes is a *document*: plain values under the file's own keys, with patterns expanded.
"""

from knowledge.schema.base import Row
from knowledge.schema.pricelist import PLAN_ARRAYS, PriceListSchema

__all__ = ["PLAN_ARRAYS", "PriceListSchema", "Row"]
