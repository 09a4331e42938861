"""Colours and settings that all pictures share."""

FONT = "DejaVu Sans"
"""Matplotlib ships it, so a picture looks the same everywhere."""

INK = "#1f2933"
FAINT = "#616e7c"
GRID = "#e4e7eb"
PEAK = "#c0392b"
BOUND = "#1a5fb4"
LIMIT = "#7048a8"

BLUE = "#8fb8de"
ORANGE = "#f5b971"
GREEN = "#9fd0a2"
RED = "#ee9b94"
PURPLE = "#bfaede"
YELLOW = "#eedd88"
TEAL = "#86cfcb"
PINK = "#f1b9d6"
BROWN = "#cdb59b"
SAND = "#e6dfd1"
GREY = "#c9ced6"

TASK_COLOURS = (BLUE, ORANGE, GREEN, RED, PURPLE, YELLOW, TEAL, PINK, BROWN)
WIDTH_COLOURS = ("#f6e3a1", "#b5dba8", "#6fbfbf", "#5b93c9", "#5a5fa8")
"""From the narrowest task to the widest."""

SETTINGS = {
    "font.family": [FONT, "sans-serif"],
    "font.size": 9,
    "text.color": INK,
    "axes.edgecolor": FAINT,
    "axes.labelcolor": FAINT,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "path.simplify": False,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "dspcert",
}
