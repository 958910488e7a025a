// The form, the address and the answer. Only the engine's HTML, which escapes all that it quotes, is ever
// parsed as markup; what comes from the user or the address goes into values and text nodes.
import { Engine } from "./engine.js";
import { gallery } from "./gallery.js";

const $ = (id) => document.getElementById(id);
const textKeys = ["f", "at", "field", "parameters"];
const panes = ["input", "picture", "points", "answer"];
const copyButtons = document.querySelectorAll("[data-copy]");
const pause = 200; // milliseconds after a key
const engine = new Engine();
let answer = null;
let timer;

function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

function button(label, action) {
  const node = element("button", label);
  node.onclick = action;
  return node;
}

function readForm() {
  const request = { whole: $("whole").checked };
  for (const key of textKeys) {
    request[key] = key === "f" ? $(key).value : $(key).value.trim();
  }
  return request;
}

function fillForm(request) {
  for (const key of textKeys) {
    $(key).value = request[key] ?? "";
  }
  $(request.whole ? "whole" : "germ").checked = true;
}

function addressOf(request) {
  return "#" + new URLSearchParams(Object.entries(request).filter(([key, value]) => value || key === "f"));
}

function openAddress() {
  const request = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  fillForm("f" in request ? request : gallery[0]);
  ask();
}

// open shows another question, to which the browser's Back button can return.
function open(request) {
  fillForm(request);
  history.pushState(null, "", addressOf(readForm()));
  ask();
  $("result").scrollIntoView({ block: "nearest" });
}

function setState(state, text) {
  document.body.dataset.state = state;
  $("status").textContent = text;
  if (state !== "busy" && document.activeElement === $("stop")) {
    $("f").focus();
  }
  $("stop").hidden = state !== "busy";
}

function setAnswer(next) {
  answer = next;
  copyButtons.forEach((node) => (node.disabled = !answer));
}

// The old answer stays, faded, until the new one replaces it or there is none.
function fade() {
  setAnswer(null);
  panes.forEach((id) => $(id).classList.add("stale"));
}

function freshPane(id) {
  $(id).classList.remove("stale");
  $(id).replaceChildren();
  return $(id);
}

function dropStalePanes() {
  panes.filter((id) => $(id).classList.contains("stale")).forEach(freshPane);
}

function ask() {
  clearTimeout(timer);
  const request = readForm();
  $("at").disabled = request.whole;
  $("failure").replaceChildren();
  fade();
  if (request.f.trim() === "") {
    engine.stop();
    dropStalePanes();
    setState("idle", "Type a polynomial, or choose an example.");
    return;
  }
  setState("busy", "Working…");
  engine.ask(request, (message) => receive(request, message));
}

function receive(request, message) {
  if (message.input) {
    freshPane("input").innerHTML = message.input;
  } else if (message.answer) {
    showAnswer(request, message.answer);
  } else if (message.picture) {
    showPicture(request, message.picture);
  } else if (message.failure) {
    showFailure(message.failure);
  } else {
    if (message.crash) {
      showFailure({ text: `The engine stopped: ${message.crash}` });
    }
    dropStalePanes();
    setState("done", "");
  }
}

function openPoint(request, point) {
  open({ ...request, whole: false, at: point.at, field: point.field });
  $("at").focus({ preventScroll: true });
}

function showAnswer(request, next) {
  setAnswer(next);
  freshPane("answer").innerHTML = next.html;
  const points = (next.points ?? []).filter((point) => point.at);
  const pane = freshPane("points");
  if (points.length > 0) {
    pane.append("Open the germ at", ...points.map((point) => button(point.label, () => openPoint(request, point))));
  }
}

// showPicture lays a target, large enough for a finger, over each singular point.
function showPicture(request, picture) {
  const pane = freshPane("picture");
  pane.innerHTML = picture.svg;
  pane.firstElementChild.setAttribute("role", "group");
  pane.append(element("figcaption", `The real curve: ${picture.summary}.`));
  for (const mark of pane.querySelectorAll("[data-point]")) {
    const point = picture.points[mark.dataset.point];
    if (!point.at) {
      continue;
    }
    const target = document.createElementNS(mark.namespaceURI, "circle");
    const attributes = {
      cx: mark.getAttribute("cx"), cy: mark.getAttribute("cy"), r: 18,
      class: "target", tabindex: 0, role: "button", "aria-label": `Open the germ at ${point.label}`,
    };
    Object.entries(attributes).forEach(([name, value]) => target.setAttribute(name, value));
    target.onclick = () => openPoint(request, point);
    target.onkeydown = (event) => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        openPoint(request, point);
      }
    };
    mark.after(target);
  }
}

// An excerpt is a line of the input, and a line with a caret under the place.
function showFailure({ text, excerpt }) {
  $("failure").replaceChildren(element("p", text[0].toUpperCase() + text.slice(1)));
  if (excerpt) {
    const [line, caret] = excerpt.split("\n").map((row) => [...row]);
    const at = caret.indexOf("^");
    $("failure").append(element("pre", line.slice(0, at).join(""), element("mark", line[at] ?? " "), line.slice(at + 1).join("")));
  }
}

async function copy(node) {
  try {
    await navigator.clipboard.writeText(answer[node.dataset.copy]);
    $("status").textContent = `Copied the ${node.textContent}.`;
  } catch {
    $("status").textContent = "The browser does not let this page copy.";
  }
}

$("form").oninput = () => {
  clearTimeout(timer);
  engine.stop();
  fade();
  setState("typing", "");
  timer = setTimeout(() => {
    history.replaceState(null, "", addressOf(readForm()));
    ask();
  }, pause);
};
$("form").onsubmit = (event) => event.preventDefault();
$("stop").onclick = () => {
  engine.stop();
  dropStalePanes();
  setState("stopped", "Stopped.");
};
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !$("stop").hidden) {
    $("stop").click();
  }
});
copyButtons.forEach((node) => (node.onclick = () => copy(node)));
$("gallery").append(...gallery.map((example) => element("li", button(example.title, () => open(example)))));
$("examples").open = matchMedia("(min-width: 56rem)").matches; // on a phone they would push the answer away
onpopstate = openAddress;
openAddress();
