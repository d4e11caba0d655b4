"""Jupyter's display protocol."""


class Displayed:
    """Shows as a picture, a table or a formula in a notebook."""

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
