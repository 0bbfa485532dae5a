"""The manual as a site: `envs/run sphinx-build -W -c docs . site`. Its front page is the README."""

import re
import shutil
from pathlib import Path

import hillseq

project, author, release = "hillseq", "The hillseq project", hillseq.__version__
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/*.rst", "results/published/README.md"]
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_heading_anchors = 3
default_role = "literal"
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # NumPy's ArrayLike would fill three lines
napoleon_use_param = False
html_theme = "furo"
html_show_copyright = False


def add_contents(app, name, source):
    """The README's table of pages is the site's table of contents too."""
    if name == root_doc:
        pages = re.findall(r"^\| \[.*?\]\((.*?)\)", source[0], re.MULTILINE)
        source[0] += "\n".join(["\n```{toctree}", ":hidden:", *pages, "```"])


def add_index(app, error):
    if not error:
        shutil.copyfile(Path(app.outdir, "README.html"), Path(app.outdir, "index.html"))


def setup(app):
    app.connect("source-read", add_contents)
    app.connect("build-finished", add_index)
