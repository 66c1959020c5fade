"use strict";
const part = id => document.getElementById(id);
const {seconds, pieces, steps} = JSON.parse(part("run").textContent);
const last = steps.length - 1, NARROW = 480, SWIPE = 60;
const settled = new Set();
let shown = 0, question = null, timer = null, right = 0, asked = 0, touched = null;

// The pieces are SVG that ksisp wrote and escaped. All other words go in as text, never as markup.
function picture({size, runs}) {
  const holder = document.createElement("div");
  let markup = "";
  for (let i = 0; i < runs.length; i += 2) markup += pieces.slice(runs[i], runs[i] + runs[i + 1]).join("");
  holder.innerHTML = markup;
  holder.firstChild.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
  return holder.firstChild;
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function legendEntry([line, caption]) {
  const sample = picture(line);
  sample.setAttribute("aria-hidden", true);
  return element("li", sample, caption);
}

function choiceButton({text}, place) {
  const button = element("button", text);
  button.onclick = () => choose(place);
  return button;
}

function drawGraph() {
  const view = question ?? steps[shown];
  part("graph").replaceChildren(picture(part("graph").clientWidth < NARROW ? view.narrow : view.wide));
}

function draw() {
  const view = question ?? steps[shown];
  for (const id of ["where", "sentence", "detail", "note", "prompt", "given", "remark"]) {
    if (part(id).textContent !== (view[id] ?? "")) part(id).textContent = view[id] ?? ""; // or it is read out again
  }
  for (const id of ["code", "data"]) part(id).replaceChildren(...view[id].map(picture));
  part("legend").replaceChildren(...view.legend.map(legendEntry));
  part("choices").replaceChildren(...(view.choices ?? []).map(choiceButton));
  drawGraph();
  part("place").value = shown;
  part("count").textContent = `${shown + 1} of ${last + 1}`;
  part("previous").setAttribute("aria-disabled", shown === 0 && !question);
  part("next").setAttribute("aria-disabled", shown === last);
  part("next").textContent = question ? "Skip" : "Next";
}

function show(wanted) {
  shown = Math.max(0, Math.min(wanted, last));
  if (question) scrollTo(0, 0); // its choices may have pushed the graph out of view
  question = null;
  if (shown === last) pause();
  draw();
  if (shown === last && asked) part("remark").textContent = `The run is over, and you got ${right} of ${asked} right.`;
}

function advance() {
  if (question) settled.add(question);
  const fresh = part("predict").checked && steps[shown + 1]?.questions.find(each => !settled.has(each));
  if (!fresh) return show(shown + 1);
  question = fresh;
  pause();
  draw();
  scrollTo(0, 0);
  for (const id of ["choices", "asking"]) part(id).scrollIntoView({block: "nearest"});
}

function choose(place) {
  if (!question || settled.has(question) || place >= question.choices.length) return;
  settled.add(question);
  asked += 1;
  right += place === question.right;
  draw();
  const buttons = part("choices").children;
  for (const button of buttons) button.setAttribute("aria-disabled", true);
  buttons[place].className = "wrong";
  buttons[question.right].className = "right";
  part("remark").textContent = `${question.choices[place].remark}\nScore ${right} of ${asked}`;
  part("remark").scrollIntoView({block: "nearest"});
  part("next").textContent = "Next";
  part("next").focus({preventScroll: true});
}

function pause() {
  clearInterval(timer);
  timer = null;
  part("play").textContent = "Play";
}

function playOrPause() {
  if (timer) return pause();
  timer = setInterval(advance, 1000 * seconds);
  part("play").textContent = "Pause";
  if (shown === last) show(0);
  else advance();
}

const go = wanted => { pause(); show(wanted); };
const back = () => go(question ? shown : shown - 1);
const forward = () => { pause(); advance(); };
const keys = {
  ArrowLeft: back, PageUp: back, ArrowRight: forward, PageDown: forward, Home: () => go(0), End: () => go(last),
};

part("previous").onclick = back;
part("next").onclick = forward;
part("play").onclick = playOrPause;
part("place").max = last;
part("place").oninput = event => go(Number(event.target.value));
part("predict").onchange = () => {
  settled.clear();
  right = asked = 0;
  go(shown);
};
addEventListener("resize", drawGraph);
addEventListener("keydown", event => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key in keys) keys[event.key]();
  else if (question && /^[1-9]$/.test(event.key)) choose(event.key - 1);
  else if (event.key === " " && !event.target.matches("button, #predict")) playOrPause();
  else return;
  event.preventDefault();
});
const main = document.querySelector("main");
main.addEventListener("touchstart", ({touches}) => { touched = touches.length === 1 ? touches[0] : null; });
main.addEventListener("touchend", ({changedTouches: [end]}) => {
  if (!touched || visualViewport.scale > 1.05) return; // on a page that is zoomed in, a swipe pans
  const across = end.clientX - touched.clientX, down = end.clientY - touched.clientY;
  if (Math.abs(across) > Math.max(SWIPE, 2 * Math.abs(down))) (across < 0 ? forward : back)();
});

// What any step needs is laid out for all of them, so that the graph holds still.
const views = steps.flatMap(step => [step, ...step.questions]);
document.body.classList.toggle("with-panels", views.some(view => view.code.length + view.data.length));
part("where").hidden = !steps.some(step => "where" in step);
part("legend").hidden = !views.some(view => view.legend.length);
part("offer").hidden = views.length === steps.length;
show(0);
