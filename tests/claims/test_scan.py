import pytest

from verify import claim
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
