"""Ways to see what was read of a file."""

import numpy as np

from pjm_rules.engine import ReadOptions
from pjm_rules.engine.inputs import load_inputs
from pjm_rules.engine.rulebook import Library

RULEBOOKS = list(Library(()).rulebooks.values())


def load(inputs, **options):
    return load_inputs(inputs, RULEBOOKS, ReadOptions(**options), incomplete="accept")


def rows(dataset, table):
    if table in dataset.stores:
        return dataset.load(table, dataset.stores[table].sizes)
    return dataset.tables[table]


def column(dataset, label):
    """A column as read: None where it is empty, and times in Eastern as 'MM-DD HH:MM:SS EDT'."""
    table, name = label.split(".")
    batch = rows(dataset, table)
    cells = [batch.columns[name].item(row) for row in range(batch.size)]
    if batch.columns[name].data.dtype != np.int64:
        return cells
    zone = RULEBOOKS[-1].zone
    return [f"{zone.datetime(cell):%m-%d %H:%M:%S %Z}" for cell in cells]


def warnings(dataset):
    for table in dataset.stores:
        rows(dataset, table)
    return "\n".join(remark.text for remark in dataset.log.remarks if remark.level == "warning")
