"""Slides as Beamer source. Titles, sentences and notes are ordinary LaTeX text, and the drawing is TikZ."""

from collections.abc import Iterable
from typing import TextIO

from ksisp_core.io.reports import latex
from ksisp_gui.scene.scene import Style
from ksisp_gui.scene.shapes import Font
from ksisp_gui.scene.slide import Slide, Words
from ksisp_gui.scene.tikz import TikzWriter
from ksisp_gui.scene.tikz_sheet import Sheet, Tracer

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


def write_beamer(slides: Iterable[Slide], style: Style, out: TextIO, tracer: Tracer) -> None:
    width, height = style.size
    ratio, paper = ("169", (160, 90)) if width / height > 1.5 else ("43", (128, 96))
    frames = _Frames(style, 0.99 * min(paper[0] / width, paper[1] / height), tracer)
    body = "\n".join(map(frames.source, slides))
    colours = {role: frames.tikz.colour(getattr(style.theme, role)) for role in ("text", "surface", "accent", "muted")}
    out.write(f"% Compile with pdflatex.\n\\documentclass[aspectratio={ratio}]{{beamer}}\n{frames.tikz.preamble()}")
    out.write(f"{_SETUP % colours}\\begin{{document}}\n\n{body}\n\\end{{document}}\n")


class _Frames:
    def __init__(self, style: Style, millimetres_a_pixel: float, tracer: Tracer) -> None:
        self.tikz = TikzWriter(style.theme, millimetres_a_pixel, tracer)
        self._sheet = Sheet(style.theme, millimetres_a_pixel, tracer)

    def source(self, slide: Slide) -> str:
        if slide.title is None:
            return f"\\begin{{frame}}[plain]\n{self._picture(slide)}\\end{{frame}}\n"
        if slide.frame is None:
            lines = (self._text(line, each.font) for each in slide.words for line in each.text.split("\n"))
            title, author = self._text(slide.title.text, slide.title.font), "\\\\\n  ".join(lines)
            return f"\\title{{{title}}}\n\\author{{{author}}}\n\\date{{}}\n\\frame{{\\titlepage}}\n"
        assert slide.corner
        corner = self._text(slide.corner.text, slide.corner.font)
        words = "".join(f"{self._sized('detail' if n else 'sentence', each)}\n" for n, each in enumerate(slide.words))
        notes = "\n\n".join(latex(line) for line in slide.notes.split("\n") if line.strip())
        return (
            f"\\begin{{frame}}[t]{{{self._sized('sized', slide.title)}}}{{{corner}}}\n{self._picture(slide)}\n{words}"
            + (notes and f"\\note{{{notes}}}\n")
            + "\\end{frame}\n"
        )

    def _picture(self, slide: Slide) -> str:
        assert slide.frame
        return f"\\makebox[\\linewidth]{{%\n{self.tikz.picture(slide.picture, slide.frame)}}}\n"

    def _sized(self, command: str, words: Words) -> str:
        return f"\\{command}{{{self._sheet.points(words.font):g}}}{{{self._text(words.text, words.font)}}}"

    def _text(self, text: str, font: Font) -> str:
        """Word by word, so that a line can break between those that have to be drawn."""
        return " ".join(self._sheet.words(word, font) for word in text.split())
