# A fiction, to show how an amendment adds a key. None of this is PJM's, and the date is made up.
format: 1
id: up-and-down
title: A fictional split into up and down products
status: in_force
from: 2040-01-01
extends: 2025-phase1
sources:
  Fiction: Made up for this example. PJM's rules for separate products are not known here
amendments: [products.yaml, halves.yaml]
