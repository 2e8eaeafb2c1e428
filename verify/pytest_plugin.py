"""pytest collects each claim in a test module as one test.

    ERRATA = {"lemma-3.b": "needs k > 0"}     # expected to be false, undefined or empty as printed
    OPEN = {"lemma-4": "the trend is slow"}   # expected to stay undecided

pytest loads this module in every project, so it imports nothing heavy until it meets a claim.
"""

import shlex
import sys
from collections.abc import Generator
from typing import TYPE_CHECKING, Any

import pytest

from simulate.support.errors import InputError

if TYPE_CHECKING:
    from verify.claims.claim import Claim
    from verify.results import Result


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("lemmacheck")
    group.addoption("--lemmacheck-effort", default="quick", choices=("quick", "standard", "thorough"))
    group.addoption("--lemmacheck-seed", default=0, type=int)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector: pytest.Collector) -> Generator[None, Any, Any]:
    report = yield
    if isinstance(collector, pytest.Module) and report.passed and "verify.claims.claim" in sys.modules:
        try:
            report.result[:0] = _items(collector)
        except InputError as error:
            return pytest.CollectReport(collector.nodeid, "failed", str(error), None)
    return report


class ClaimItem(pytest.Item):
    def __init__(
        self, *, claim: "Claim", erratum: str | None, unsettled: str | None, **arguments: Any
    ) -> None:
        super().__init__(**arguments)
        self.claim, self.erratum, self.unsettled = claim, erratum, unsettled

    def runtest(self) -> None:
        from verify.claims.settings import Settings

        option = self.config.getoption
        command = f"lemmacheck check {shlex.quote(str(self.path))} {{id}}"
        settings = Settings(option("--lemmacheck-effort"), option("--lemmacheck-seed"), command=command)
        try:
            result = self.claim.result(settings)
        except InputError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        if self.erratum is not None:
            if result.evidence in ("refuted", "vacuous") or result.undefined:
                pytest.xfail(f"known erratum: {self.erratum}")
            pytest.fail(f"Listed in ERRATA, but not refuted.\n{_explained(result)}", pytrace=False)
        if self.unsettled is not None:
            if result.status == "open":
                pytest.xfail(f"open: {self.unsettled}")
            pytest.fail(f"Listed in OPEN, but settled.\n{_explained(result)}", pytrace=False)
        if result.status != "pass":
            pytest.fail(_explained(result), pytrace=False)

    def reportinfo(self) -> tuple[Any, int, str]:
        return self.path, 0, self.name


def _items(module: pytest.Module) -> list[ClaimItem]:
    from verify.claims.claim import canonical_id
    from verify.claims.loading import claims_in
    from verify.claims.paper import claims_of

    names = vars(module.obj)
    claims = claims_of(claims_in(value for name, value in names.items() if not name.startswith("_")))
    if not claims:
        return []
    errata, unsettled = (
        {canonical_id(id): reason for id, reason in names.get(table, {}).items()}
        for table in ("ERRATA", "OPEN")
    )
    if unknown := (errata.keys() | unsettled.keys()) - {claim.id for claim in claims}:
        raise InputError(f"ERRATA or OPEN lists {min(unknown)}, which is not a claim of this module")
    return [
        ClaimItem.from_parent(
            module,
            name=claim.id,
            claim=claim,
            erratum=errata.get(claim.id),
            unsettled=unsettled.get(claim.id),
        )
        for claim in claims
    ]


def _explained(result: "Result") -> str:
    lines = [f"{result.id}: {result.status} ({result.evidence})", result.summary]
    if result.formula:
        lines.insert(1, result.formula.text)
    if witness := result.witness:
        lines += [
            "witness: " + ", ".join(f"{name} = {value}" for name, value in witness.point.items()),
            f"left:    [{', '.join(witness.left)}]",
            f"right:   [{', '.join(witness.right)}]",
            f"replay:  {witness.replay}",
        ]
    return "\n".join(lines)
