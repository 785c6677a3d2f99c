"""What was understood of each input, as plain data."""

from __future__ import annotations

from typing import Any

from ..columns import counted, format_duration
from ..inputs import Dataset, Survey, survey


def survey_records(dataset: Dataset) -> list[dict[str, Any]]:
    return [_record(one, dataset) for one in survey(dataset)]


def _record(one: Survey, dataset: Dataset) -> dict[str, Any]:
    record, gaps = one.record, one.gaps
    return {
        "file": one.file,
        "table": record.table,
        "layout": record.layout or None,
        "rows": record.rows,
        "columns": record.columns,
        "unused": record.unused,
        "understood": record.understood,
        "names": sorted(one.names),
        "first": dataset.zone.iso(one.first) if one.is_timed else None,
        "last": dataset.zone.iso(one.last) if one.is_timed else None,
        "step": format_duration(one.step) if one.step else None,
        "gaps": sum(count for _, count in gaps),
        "longest_gap": format_duration(gaps[0][0]) if gaps else None,
        "blanks": {name: count for name, count in one.blanks.items() if count},
    }


def spacing(record: dict[str, Any]) -> str:
    """An input's step and its gaps, if it has a step."""
    if not record["step"]:
        return ""
    if not record["gaps"]:
        return f"{record['step']}, no gaps"
    gaps = counted(record["gaps"], "gap")
    return f"{record['step']}, {gaps}, the longest {record['longest_gap']}"
