"""The headers that two simulation programs write above their columns: GROMACS (.xvg) and PLUMED."""

import re
from pathlib import Path

from hillseq.errors import InputError

GRACE_LINE = r"^\s*@"
GRACE_SIGN = r'^@\s*(?i:type\s+\w+|title\s+"|[xy]axis\s+label|s\d+\s+legend|target\s)'
"""A line that marks a Grace (.xvg) file. Only there does @ start a comment, since a name may begin so."""


def declared_names(path: Path, comments: list[str], width: int) -> list[str]:
    """Return the column names that PLUMED's or Grace's comments declare, with "" for an unnamed column.

    The list is empty if the comments declare none.
    """
    fields = [line.split()[2:] for line in comments if re.match(r"#!\s+FIELDS\s", line)]
    if fields:
        if any(names != fields[0] for names in fields) or len(fields[0]) != width:
            raise InputError(
                f"{path}: the lines '#! FIELDS' do not all name the same {width} columns; split it"
            )
        return fields[0]
    text = "\n".join(comments)
    legends = {int(n) + 1: name for n, name in re.findall(r'(?m)^@\s*s(\d{1,5})\s+legend\s+"(.*)"', text)}
    for column, axis in enumerate("xy" if width == 2 else "x"):
        if label := re.search(rf'(?m)^@\s*{axis}axis\s+label\s+"(.*)"', text):
            legends.setdefault(column, label[1])
    return [legends.get(column, "") for column in range(width)] if legends and width > 1 else []
