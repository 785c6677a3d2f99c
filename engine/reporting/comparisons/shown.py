"""The comparisons as users get them, able to show in a notebook and to write a file."""

from __future__ import annotations

import json
from abc import abstractmethod
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from ...comparison import Diff as BareDiff
from ...comparison import Fit as BareFit
from ...comparison import NamedTables
from ...comparison import Reconciliation as BareReconciliation
from ...results.writing import WRITERS, Writer, text_writer, write_file
from ..targets import FilePath, form_of, template_folder
from . import diff_text, fit_text, reconcile_text
from .passages import Passage


class Shown(NamedTables):
    pages: ClassVar[tuple[str, ...]] = ("html", "md", "pdf")
    json_is_whole: ClassVar[bool] = True
    """JSON holds all of it, rather than its main table."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]: ...

    @abstractmethod
    def _summary(self) -> list[Passage]: ...

    @abstractmethod
    def _page(self, markup: str, templates: Path | None) -> str: ...

    def _repr_html_(self) -> str:
        from ..pages.rendering import render

        return render("passages.html.j2", None, summary=self._summary())

    @classmethod
    def form_of(cls, path: Path) -> str:
        return form_of(path, [*cls.pages, *WRITERS])

    def writer(self, form: str, table: str | None = None, templates: Path | None = None) -> Writer:
        if form == "pdf":
            from ..pages.rendering import to_pdf

            content = to_pdf(self._page("html", templates))
            return lambda file: file.write(content)
        if form in self.pages:
            return text_writer(self._page(form, templates))
        if form == "json" and self.json_is_whole and not table:
            return text_writer(json.dumps(self.to_dict(), indent=1) + "\n")
        return partial(WRITERS[form], self.result_table(table or self.main_table))

    def report(
        self,
        path: FilePath,
        *,
        table: str | None = None,
        templates: FilePath | None = None,
        format: str | None = None,
    ) -> Path:
        """Writes a page or a table. Unless `format` does, the extension picks the form."""
        file = Path(path)
        write = self.writer(format or self.form_of(file), table, template_folder(templates))
        write_file(file, write, [one.path for one in self.files])
        return file


class Diff(BareDiff, Shown):
    """Two rulebooks side by side and, if there were inputs, their outcomes."""

    pages = ("html", "pdf")

    def _summary(self) -> list[Passage]:
        return diff_text.summary(self)

    def _page(self, markup: str, templates: Path | None) -> str:
        from .diff_html import diff_page

        return diff_page(self, templates)


class Reconciliation(BareReconciliation, Shown):
    """Where a run and a statement part, and why."""

    json_is_whole = False

    def _summary(self) -> list[Passage]:
        return reconcile_text.summary(self)

    def _page(self, markup: str, templates: Path | None) -> str:
        from .dispute import dispute_page

        return dispute_page(self, markup, templates)


class Fit(BareFit, Shown):
    """The readings that match a statement best, and the slips that stand between."""

    def _summary(self) -> list[Passage]:
        return fit_text.summary(self)

    def _page(self, markup: str, templates: Path | None) -> str:
        from .dispute import dispute_page

        return dispute_page(self, markup, templates)
