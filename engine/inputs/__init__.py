"""Files and frames to typed tables."""

from .batch import Batch, blank, join
from .cells import FORMULA_STARTS
from .dataset import Dataset, Source
from .files import REPORT_MARK, InputFile, file_errors, find_files
from .loading import Progress, load_inputs, no_progress
from .log import Log, Remark
from .options import ReadOptions
from .recognise import Target
from .sources import Inputs, sources_of
from .store import Store
from .surveys import Survey, survey
from .typed_time import parse_time
from .vocabulary import layouts_document, squash

__all__ = [
    "FORMULA_STARTS", "REPORT_MARK", "Batch", "Dataset", "InputFile", "Inputs", "Log", "Progress",
    "ReadOptions", "Remark", "Source", "Store", "Survey", "Target", "blank", "file_errors",
    "find_files", "join", "layouts_document", "load_inputs", "no_progress", "parse_time",
    "sources_of", "squash", "survey",
]  # fmt: skip
