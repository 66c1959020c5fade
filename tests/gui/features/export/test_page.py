"""The web page: what it holds, and in a browser what it does."""

import html
import io
import json
import re
import subprocess
import sys

import pytest

from ksisp_gui.model.run import StepViewBuilder
from ksisp_gui.scene import LIGHT, PictureStyle, Scene
from ksisp_gui.scene.web_page import write_web_page
from tests.gui.features.export.helpers import NAMES, browse

HOSTILE = '</script><!--<script><img src=x onerror="document.title=1">$run & "more"'
DRIVING = """<script>
const seen = [], byId = id => document.getElementById(id);
const look = (...ids) => seen.push(ids.map(id => byId(id).textContent));
const press = key => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
const click = id => byId(id).click();
%s
document.body.innerHTML = "<pre></pre>";
document.querySelector("pre").textContent = JSON.stringify(seen);
</script></body>"""


def run_in(source):
    return json.loads(re.search('type="application/json">(.*?)</script>', source)[1])


def driven(page, script):
    page.write_text(page.read_text("utf-8").replace("</body>", DRIVING % script), "utf-8")
    return json.loads(html.unescape(re.search("<pre>(.*)</pre>", browse(page, "--dump-dom"), re.DOTALL)[1]))


@pytest.fixture
def written(app):
    """The page of two steps of the opening example, the second with a long note."""

    def write(**switches):
        run, diagram, out = app.session.run, app.session.document.diagram(), io.StringIO()
        step_view = StepViewBuilder(run.outcome, diagram, run.outline).at(app.session.cursor)
        scenes = [Scene(step_view, "Step"), Scene(step_view, "Step", HOSTILE * 200)]
        write_web_page(HOSTILE, run.outcome, diagram, scenes, PictureStyle(LIGHT, (1280, 720), **switches), 2, out)
        return out.getvalue()

    app.step_to("Extract a f b")
    return write


def test_the_title_and_a_long_note_stay_text(written):
    source = written()
    assert source.count("</script>") == 2 and "<!--" not in source and "http" not in re.sub("base64,[^)]*", "", source)
    assert [html.unescape(re.search(f"<{tag}>([^<]*)</", source)[1]) for tag in ("title", "h1")] == [HOSTILE] * 2
    assert run_in(source)["steps"][1]["note"] == HOSTILE * 200


def test_each_switch_leaves_out_its_own_part(written):
    def parts(**switches):
        step = run_in(written(**switches))["steps"][0]
        return {name for name in ("sentence", "legend", "code", "data", "narrow", "wide") if step.get(name)}

    whole = parts()
    left_out = {switch: whole - parts(**{switch: False}) for switch in ("caption", "legend", "panels")}
    assert len(whole) == 6 and left_out == {"caption": {"sentence"}, "legend": {"legend"}, "panels": {"code", "data"}}


def test_a_step_that_is_like_another_shares_its_drawing(written):
    def pieces(step):
        runs = step["wide"]["runs"]
        return {start + n for start, count in zip(runs[::2], runs[1::2], strict=True) for n in range(count)}

    first, second = map(pieces, run_in(written(panels=False))["steps"])
    assert len(second - first) < 0.1 * len(second)


def test_writing_a_page_loads_no_qt():
    program = "import sys, ksisp_gui.scene.web_page; sys.exit('PySide6' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], timeout=60).returncode == 0


def test_it_steps_by_button_and_key_and_offers_no_questions_that_it_lacks(export, odd):
    script = """look("count", "graph");
    for (const [act, on] of [[press, "ArrowRight"], [click, "previous"], [press, "End"], [press, "ArrowRight"],
      [press, "Home"], [click, "next"], [press, "ArrowLeft"], [click, "play"]]) { act(on); look("count", "graph"); }
    seen.push(byId("offer").hidden);"""
    *seen, is_hidden = driven(export("run.html", *odd, "--steps", "0:1"), script)
    assert [count for count, _ in seen] == [f"{place} of 2" for place in (1, 2, 1, 2, 2, 1, 2, 1, 2)]
    assert is_hidden and all(NAMES[2] in graph for _, graph in seen)


def test_it_asks_once_it_is_told_to_and_keeps_the_score(export):
    page = export("run.html", "--steps=-8:-1")
    steps = run_in(page.read_text("utf-8"))["steps"]
    questions = [question for step in steps for question in step["questions"]]
    script = """for (const step of steps) { click("next"); seen.push(byId("choices").children.length); }
    press("Home"); click("predict");
    for (let answered = 0; shown < last; ) {
      click("next");
      if (!question) continue;
      press(String(answered++ ? question.right + 1 : question.right ? 1 : 2));
      look("prompt", "remark");
    }
    look("remark");"""
    seen = driven(page, script)
    unasked, answers, (end,) = seen[: len(steps)], seen[len(steps) : -1], seen[-1]
    assert not any(unasked) and [prompt for prompt, _ in answers] == [question["prompt"] for question in questions]
    assert [remark[0] for _, remark in answers] == ["✗", *"✓" * (len(questions) - 1)]
    assert len(questions) > 1 and end.endswith(f"you got {len(questions) - 1} of {len(questions)} right.")
