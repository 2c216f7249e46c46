"""`make bench`. Speeds are ratios within one run, so that they mean the same on any machine."""
