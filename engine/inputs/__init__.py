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
from .times import NO_OFFSET, split, text_readings
from .vocabulary import layouts_document, squash

__all__ = [
    "FORMULA_STARTS", "NO_OFFSET", "REPORT_MARK", "Batch", "Dataset", "InputFile", "Inputs", "Log",
    "Progress", "ReadOptions", "Remark", "Source", "Store", "Survey", "Target", "blank",
    "file_errors", "find_files", "join", "layouts_document", "load_inputs", "no_progress",
    "sources_of", "split", "squash", "survey", "text_readings",
]  # fmt: skip
