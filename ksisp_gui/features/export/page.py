"""A run as one web page that needs no other file."""

from collections.abc import Iterable
from typing import TextIO

from ksisp_gui.features.export.snapshot import ExportSnapshot
from ksisp_gui.scene import Scene, Style, SvgWriter, draw_figure, markup

_HEAD = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ margin: 0; height: 100vh; display: flex; flex-direction: column; background: {t.window}; color: {t.text};
  color-scheme: {scheme}; font: 15px system-ui, sans-serif; }}
main {{ flex: 1; min-height: 0; }}
main svg {{ display: block; width: 100%; height: 100%; }}
nav {{ display: flex; flex-wrap: wrap; gap: 8px; align-items: center; padding: 4px 12px 12px; }}
button {{ font: inherit; color: inherit; background: {t.surface}; border: 1px solid {t.border}; border-radius: 6px;
  padding: 6px 14px; min-width: 5em; cursor: pointer; }}
button[aria-disabled=true] {{ color: {t.past}; cursor: default; }}
input {{ flex: 1; accent-color: {t.accent}; }}
#count {{ min-width: 6em; text-align: right; color: {t.muted}; }}
#said {{ position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }}
</style>
</head>
<body>
<main><noscript>This page needs JavaScript to show the steps.</noscript></main>
<nav>
<button id="previous" title="Left arrow">Previous</button>
<button id="play" title="Space">Play</button>
<button id="next" title="Right arrow">Next</button>
<input id="place" type="range" min="0" value="0" aria-label="Place in the run" data-seconds="{seconds}">
<span id="count"></span><span id="said" aria-live="polite"></span>
</nav>
"""
_SCRIPT = """<script>
const pictures = document.querySelectorAll("template"), last = pictures.length - 1;
const [previous, play, next, place, count, said] =
  ["previous", "play", "next", "place", "count", "said"].map(id => document.getElementById(id));
let shown = 0, timer = null;
function show(wanted) {
  place.value = shown = Math.max(0, Math.min(wanted, last));
  document.querySelector("main").replaceChildren(pictures[shown].content.cloneNode(true));
  count.textContent = `${shown + 1} of ${last + 1}`;
  said.textContent = document.querySelector("main svg").getAttribute("aria-label");
  previous.setAttribute("aria-disabled", shown === 0);
  next.setAttribute("aria-disabled", shown === last);
  if (shown === last) pause();
}
function pause() { clearInterval(timer); timer = null; play.textContent = "Play"; }
function go(wanted) { pause(); show(wanted); }
function toggle() {
  if (timer) return pause();
  timer = setInterval(() => show(shown + 1), 1000 * place.dataset.seconds);
  play.textContent = "Pause";
  show(shown === last ? 0 : shown + 1);
}
previous.onclick = () => go(shown - 1);
next.onclick = () => go(shown + 1);
play.onclick = toggle;
place.max = last;
place.oninput = () => go(Number(place.value));
document.addEventListener("keydown", event => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const back = shown - 1, ahead = shown + 1;
  const goal = {ArrowLeft: back, PageUp: back, ArrowRight: ahead, PageDown: ahead, Home: 0, End: last};
  if (event.key in goal) go(goal[event.key]);
  else if (event.key === " " && event.target.tagName !== "BUTTON") toggle();
  else return;
  event.preventDefault();
});
show(0);
</script>
</body>
</html>
"""


def write_page(snapshot: ExportSnapshot, scenes: Iterable[Scene], style: Style, seconds: float, out: TextIO) -> None:
    theme, writer, title = style.theme, SvgWriter(style.size), snapshot.title
    out.write(
        _HEAD.format(title=markup(title), t=theme, seconds=seconds, scheme="dark" if theme.name == "dark" else "light")
    )
    for scene in scenes:
        words = f"{scene.step_view.sentence} {scene.step_view.detail} {scene.note}".strip()
        out.write(f"<template>{writer.inline(draw_figure(scene, style), words)}</template>\n")
    out.write(f"<style>{writer.fonts()}</style>\n{_SCRIPT}")
