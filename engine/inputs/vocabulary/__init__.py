"""The words that files use, from `layouts.yaml` and the profiles of a run."""
