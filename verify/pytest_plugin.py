"""pytest collects each claim in a test module as one test.

    ERRATA = {"lemma-3.b": "needs k > 0"}     # expected to be false, undefined or empty as printed
    OPEN = {"lemma-4": "the trend is slow"}   # expected to stay undecided

lemmacheck_pytest.py imports this module once a test module has made a claim.
"""

import shlex
from typing import Any

import pytest

from simulate.support.errors import InputError
from verify.claims.claim import Claim, canonical_id
from verify.claims.loading import claims_in
from verify.claims.paper import claims_of
from verify.claims.settings import Settings
from verify.results import Result

pytest_plugins = ["lemmacheck_pytest"]  # so that `pytest -p verify.pytest_plugin` works


def with_claims(module: pytest.Module, report: pytest.CollectReport) -> pytest.CollectReport:
    """What was collected from a module, with a test for each of its claims in front."""
    if report.passed:
        try:
            report.result[:0] = _items(module)
        except InputError as error:
            return pytest.CollectReport(module.nodeid, "failed", str(error), None)
    return report


class ClaimItem(pytest.Item):
    def __init__(self, *, claim: Claim, erratum: str | None, unsettled: str | None, **arguments: Any) -> None:
        super().__init__(**arguments)
        self.claim, self.erratum, self.unsettled = claim, erratum, unsettled

    def runtest(self) -> None:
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


def _explained(result: Result) -> str:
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
