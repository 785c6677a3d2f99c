"""YAML to a validated, consolidated rulebook, and the choice of one by date."""
