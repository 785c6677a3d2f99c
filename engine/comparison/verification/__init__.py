"""Recomputing a saved run, and naming whatever differs."""
