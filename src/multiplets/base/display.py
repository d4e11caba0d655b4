"""The link from a result to its report, for `export` and for Jupyter."""


class Displayed:
    """A result that `export` can write, and that a notebook shows as a picture, table or formula.

    A subclass names the function that writes it, within `multiplets.output.reports`, in a class
    attribute such as `_report = "count_reports.report"`. If a list of such results can be written
    too, `_list_report` names the function for that.
    """

    __slots__ = ()

    def _display(self, kind: str) -> str | None:
        from multiplets.output.export import display

        return display(self, kind)

    def _repr_svg_(self) -> str | None:
        return self._display("svg")

    def _repr_html_(self) -> str | None:
        return self._display("html")

    def _repr_latex_(self) -> str | None:
        return self._display("latex")
