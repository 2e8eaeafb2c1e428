"""The whole paper."""

from verify.paper.assembly import paper_for

PAPER = paper_for()
