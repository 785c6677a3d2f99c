# yaml-language-server: $$schema=rulebook.schema.json
format: $format
id: $id
title: My amendments to $parent
extends: $extends

# A proposal runs only when it is named: rules eval --rulebook THIS_FOLDER INPUT
# To have it take over on a date, use the two lines below in its place, and pass
# --rulebooks THIS_FOLDER.
status: proposal
# status: in_force
# from: $day

# Each citation begins with the short name of a source. Those of $parent are inherited.
sources:
  Draft: The document that makes this change

# One file for each change, applied in this order. `rules diff` prices them one by one.
amendments:
  - changes.yaml
