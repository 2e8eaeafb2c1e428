import pytest

from verify import claim
from verify.claims.explicit.probe import Evaluations
from verify.claims.explicit.scan import scan
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import Enough
from verify.claims.settings import Settings

DIP = "floor(1/(1 + (n - {})^2))"


def judge(holds, over, scan=10**6, **more):
    return claim("c", holds=holds, over=over, **more).result(Settings(scan=scan, depth=0.2))


@pytest.mark.parametrize(
    ("holds", "over", "bad"),
    [
        ("abs(sin(n - 321)) + 1/10^9 > 1/10^8", "n in 1..5000", "321"),
        ("abs(sin(n - 321)) + 1/10^9 > 1/10^8", "n in 1..", "321"),
        (f"P[Bin(n, 1/n) >= 1] >= 0.1 + 0.6 {DIP.format(731)}", "n in 2..1000", "731"),
    ],
)
def test_a_single_bad_integer_is_found(holds, over, bad):
    assert judge(holds, over).witness.point == {"n": bad}


def test_a_whole_scan_is_a_proof_and_counts_the_admissible_points():
    found = judge("abs(sin(n k)) > 1e-5", ["n in 1..50", "k in 1..100"], where="k^2 != n")
    assert (found.evidence, found.points) == ("proved", 5000 - 7)


def test_a_part_is_no_proof():
    assert judge("abs(sin(n)) > 1e-9", "n in 1..100000", scan=10**5).evidence != "proved"


def test_an_undefined_point_is_no_pass():
    assert judge("abs(sin(n)) + sin(n - 3217)/sin(n - 3217) > 1", "n in 1..5000").evidence == "undecided"


def scanned(holds, over="n in 1..20", operations=10**5, **more):
    """The scan alone, since the search finds most failures before it."""
    read = claim("c", holds=holds, over=over, **more).inequality.expanded
    record = Evaluations(read.holds)
    try:
        return scan(Domain(read.variables, read.where), record, operations)
    except Enough:
        return record.failed[0].point["n"]


@pytest.mark.parametrize(
    ("holds", "outcome"),
    [
        *[("n <= 7", 8), ("n < 7", 7), ("7 >= n", 8), ("7 > n", 7), ("n != 7", 7), ("min(n, 7) = n", 8)],
        *[
            ("n = min(n, 7)", 8),
            ("0 < n <= 20", (True, 20)),
            ("n != 21", (True, 20)),
            ("n + n = 2 n", (True, 20)),
        ],
        *[("1/(n - 7)^2 > 0", (False, 0)), ("pi + 10^-9000 <= pi + 0 n", (False, 0))],
    ],
)
def test_the_scan_by_itself(holds, outcome):
    assert scanned(holds) == outcome


def test_the_scan_keeps_to_the_hypothesis_and_knows_when_it_is_partial():
    assert scanned("n != 7", where="n^2 != 49") == (True, 19)
    assert scanned("n > 0", "n in 1..")[0] is False and scanned("n > 0", "n in 1..10^6")[0] is False
    assert scanned("n > 0", "n in [1, 2]") == (False, 0)
