"""Slides as Beamer source. Titles, sentences and notes are ordinary LaTeX text, and the drawing is TikZ."""

from collections.abc import Iterable
from typing import TextIO

from ksisp_core.io.reports import latex
from ksisp_gui.scene.scene import PictureStyle
from ksisp_gui.scene.slide import Slide, Words
from ksisp_gui.scene.tikz.sheet import Tracer
from ksisp_gui.scene.tikz.writer import TikzWriter

_SETUP = r"""\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=3mm, text margin right=3mm}
\setbeamercolor{normal text}{fg=%(text)s, bg=%(surface)s}
\setbeamercolor{structure}{fg=%(accent)s}
\setbeamerfont{title}{size=\LARGE, series=\bfseries}
\setbeamertemplate{title page}[default][left]
\setbeamertemplate{frametitle}{\vbox to 6.5mm{\vss\hbox to\textwidth{\strut\bfseries\insertframetitle\hss
  \mdseries\scriptsize\color{%(muted)s}\insertframesubtitle}}\vskip-3.5mm}
\providecommand\ksispchar[1]{[U+#1]}
%% Each takes a size in points, and the words.
\newcommand\sized[2]{{\fontsize{#1}{\dimexpr#1pt*23/20}\selectfont#2}}
\newcommand\sentence[2]{\sized{#1}{\bfseries#2\par}}
\newcommand\detail[2]{\sized{#1}{\textcolor{%(muted)s}{#2}\par}}
%% For the speaker's notes beside the slides:
%% \setbeameroption{show notes on second screen}
"""


def write_beamer(slides: Iterable[Slide], style: PictureStyle, out: TextIO, tracer: Tracer) -> None:
    width, height = style.size
    ratio, paper = ("169", (160, 90)) if width / height > 1.5 else ("43", (128, 96))
    tikz = TikzWriter(style.theme, 0.99 * min(paper[0] / width, paper[1] / height), tracer)
    body = "\n".join(_frame(slide, tikz) for slide in slides)
    colours = {role: tikz.colour(getattr(style.theme, role)) for role in ("text", "surface", "accent", "muted")}
    out.write(f"% Compile with pdflatex.\n\\documentclass[aspectratio={ratio}]{{beamer}}\n{tikz.preamble()}")
    out.write(f"{_SETUP % colours}\\begin{{document}}\n\n{body}\n\\end{{document}}\n")


def _frame(slide: Slide, tikz: TikzWriter) -> str:
    def sized(command: str, words: Words) -> str:
        return f"\\{command}{{{tikz.points(words.font):g}}}{{{tikz.words(words.text, words.font)}}}"

    if slide.frame is None:
        assert slide.title
        lines = (tikz.words(line, each.font) for each in slide.words for line in each.text.split("\n"))
        title, below = tikz.words(slide.title.text, slide.title.font), "\\\\\n  ".join(lines)
        return f"\\title{{{title}}}\n\\author{{{below}}}\n\\date{{}}\n\\frame{{\\titlepage}}\n"
    heading = "[plain]"
    if slide.title and slide.corner:
        heading = f"[t]{{{sized('sized', slide.title)}}}{{{tikz.words(slide.corner.text, slide.corner.font)}}}"
    parts = [f"\\makebox[\\linewidth]{{%\n{tikz.picture(slide.picture, slide.frame)}}}\n"]
    parts += [sized("detail" if number else "sentence", each) for number, each in enumerate(slide.words)]
    if notes := "\n\n".join(latex(line) for line in slide.notes.split("\n") if line.strip()):
        parts.append(f"\\note{{{notes}}}")
    return "\n".join([f"\\begin{{frame}}{heading}", *parts, "\\end{frame}\n"])
