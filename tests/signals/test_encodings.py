import pytest

from hillseq.errors import InputError
from hillseq.signals.text import MAX_TEXT_BYTES, read_text

TEXT = "größe: 3 µm – 5 €\nnext: 1\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("", name) for name in ["utf-8", "utf-16-le", "utf-16-be", "cp1252"]]
    + [("\ufeff", name) for name in ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]],
)
def test_encodings_and_line_ends(tmp_path, mark, encoding, end):
    path = tmp_path / "a.txt"
    path.write_bytes((mark + TEXT.replace("\n", end)).encode(encoding))
    assert read_text(path) == TEXT


def test_other_code_pages_keep_characters_apart(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(bytes(range(128, 256)))
    assert len(set(read_text(path))) == 128


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (bytes(range(256)), "binary"),
        (b"1\n2\n" + bytes(64), "binary"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
    ],
)
def test_damaged_files(tmp_path, data, cause):
    path = tmp_path / "a.txt"
    path.write_bytes(data)
    with pytest.raises(InputError, match=f"a.txt: .*{cause}"):
        read_text(path)


def test_missing_file_folder_and_size_limit(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(MAX_TEXT_BYTES + 1)
    for name, cause in {"none": "no such file", ".": "folder", "big": "1 GiB", "big/x": "directory"}.items():
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / name)
