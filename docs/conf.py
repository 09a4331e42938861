"""The manual as a site. In the root of a clone, with the `docs` extra installed:

    sphinx-build -W -c docs . build/site

The sources are the Markdown pages as they read in the repository, the docstrings, and the
notebooks, which the build runs. The site loads nothing from other hosts.
"""

import sys
from pathlib import Path

from jupyter_client import KernelManager

from dspcert import __version__

sys.path.insert(0, str(Path(__file__).parent / "site"))

project = "dspcert"
author = "The dspcert developers"
release = __version__

extensions = ["myst_nb", "sphinx.ext.autodoc", "contents", "docstrings", "formulas"]
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/reference/*.rst", "examples/*.ipynb"]
exclude_patterns = [".*", "build"]

contents = {
    "Getting started": ["docs/tutorial", "examples/depot", "docs/modelling", "docs/glossary"],
    "Planning": [
        "docs/tables",
        "docs/formats",
        "docs/command-line",
        "docs/plots",
        "docs/explaining",
        "docs/solver",
        "docs/benchmarks",
    ],
    "Research": ["docs/testing", "examples/own-algorithm", "docs/comparing", "docs/instances"],
    "The paper": [
        "docs/statements",
        "docs/reproduce",
        "docs/algorithms",
        "docs/five-thirds",
        "examples/theorem-1",
        "docs/special-cases",
        "docs/observation-24",
        "docs/slips",
    ],
    "Proofs": ["docs/certificates", "docs/trust"],
    "Reference": ["docs/interface", "docs/reference/*", "docs/architecture"],
}

smartquotes = False
myst_enable_extensions = ["dollarmath"]
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4

nb_execution_mode = "force"
nb_execution_raise_on_error = True
nb_execution_timeout = 300
nb_merge_streams = True
if hasattr(KernelManager, "transport_encryption"):
    KernelManager.transport_encryption.default_value = "auto"  # Else each notebook's kernel warns.

autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
add_module_names = False
maximum_signature_line_length = 88
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"dspcert {release}"
html_math_renderer = "mathml"
html_show_copyright = False
html_static_path = ["site/style.css"]
html_css_files = ["style.css"]
