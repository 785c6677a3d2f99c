"""Files and frames to typed tables."""

from typing import TYPE_CHECKING

from ..on_demand import on_demand
from .batch import Batch, blank, join
from .cells.column import FORMULA_STARTS
from .cells.wall_times import parse_time
from .dataset import Dataset
from .formats.files import REPORT_MARK, InputFile, file_errors, file_hash, find_files
from .loading import Progress, load_inputs, no_progress
from .log import Log, Remark
from .options import ReadOptions
from .recognition.schema import Target
from .rows.store import Store
from .sources import Inputs, Source, sources_of
from .vocabulary.profiles import layouts_document
from .vocabulary.words import squash

if TYPE_CHECKING:
    from .formats.typed import frame_table
    from .starter import starting_profile
    from .surveys import Survey, survey
else:
    __getattr__ = on_demand(globals(), "surveys", "starter", "formats.typed")

__all__ = [
    "FORMULA_STARTS", "REPORT_MARK", "Batch", "Dataset", "InputFile", "Inputs", "Log", "Progress",
    "ReadOptions", "Remark", "Source", "Store", "Survey", "Target", "blank", "file_errors",
    "file_hash", "find_files", "frame_table", "join", "layouts_document", "load_inputs",
    "no_progress", "parse_time", "sources_of", "squash", "starting_profile", "survey",
]  # fmt: skip
