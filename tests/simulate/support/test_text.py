import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulate import InputError
from simulate.support.text import read_text

TEXT = "größe;x²\n1;2\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252"]
)
def test_every_encoding_and_line_end_gives_the_same_text(tmp_path, encoding, end):
    (tmp_path / "f").write_bytes(TEXT.replace("\n", end).encode(encoding))
    assert read_text(tmp_path / "f") == TEXT


@pytest.mark.parametrize(
    ("comment", "encoding"),
    [
        ("cp1253", "cp1253"),
        ("cp1253", "utf-16"),
        ("cp1253", "utf-8-sig"),
        ("utf-16", "utf-8"),
        ("nil", "utf-8"),
    ],
)
def test_a_coding_comment_counts_unless_the_bytes_contradict_it(tmp_path, comment, encoding):
    source = f"# -*- coding: {comment} -*- λ\nx = 'λ'\n"
    (tmp_path / "f").write_bytes(source.encode(encoding))
    assert read_text(tmp_path / "f", python=True) == source


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04rest", "workbook"),
        ("1\n2\n".encode("utf-16")[:-1], "cut off"),
        (b"generations\n123\n4\x005\n", "line 3: a zero byte"),
    ],
)
def test_what_is_not_text_is_named(tmp_path, data, cause):
    (tmp_path / "f").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "f")


@given(data=st.binary(max_size=40), python=st.booleans())
def test_any_bytes_give_text_or_one_clear_error(tmp_path_factory, data, python):
    path = tmp_path_factory.getbasetemp() / "any-bytes"
    path.write_bytes(data)
    try:
        assert not set(read_text(path, python)) & set("\r\0\ufeff")
    except InputError as error:
        assert str(path) in str(error)
