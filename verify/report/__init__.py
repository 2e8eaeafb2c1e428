"""Results in; terminal, Markdown, HTML, LaTeX and JUnit out. Nothing here judges a claim."""

from verify.report.files import check_destination, read_report, write_report
from verify.report.images import save_plot
from verify.report.markdown import result_markdown
from verify.report.page import result_html
from verify.report.terminal import print_constants, print_report

__all__ = [
    "check_destination",
    "print_constants",
    "print_report",
    "read_report",
    "result_html",
    "result_markdown",
    "save_plot",
    "write_report",
]
