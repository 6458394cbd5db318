// Runs inside the graph panel. The page's policy forbids every other script and all loading.
import type { FromPage, ToPage, View } from "./messages";

const editor = acquireVsCodeApi();
const views = document.body.appendChild(document.createElement("nav"));
const heading = document.body.appendChild(document.createElement("h1"));
const picture = document.body.appendChild(document.createElement("div"));
picture.id = "picture";

/** A picture that would shrink further than this to fit is unreadable, so it scrolls instead. */
const smallestScale = 0.6;

function send(message: FromPage): void {
  editor.postMessage(message);
}

function addButton(view: View, label: string): void {
  const button = views.appendChild(document.createElement("button"));
  button.textContent = label;
  button.value = view;
  button.addEventListener("click", () => {
    send({ kind: "view", view });
  });
}

function draw({ title, svg, view }: ToPage): void {
  views.hidden = view === undefined;
  for (const button of views.querySelectorAll("button")) button.ariaPressed = String(button.value === view);
  heading.textContent = title;
  picture.replaceChildren();
  if (svg === undefined) return;

  picture.append(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  for (const link of picture.querySelectorAll("[data-link]")) {
    link.setAttribute("role", "link");
    link.setAttribute("tabindex", "0");
  }
  fit();
}

function fit(): void {
  const width = picture.querySelector("svg")?.viewBox.baseVal.width ?? 0;
  picture.classList.toggle("fitted", width * smallestScale <= picture.clientWidth);
}

function follow({ target }: Event): void {
  const link = target instanceof Element ? target.closest("[data-link]") : null;
  if (link) send({ kind: "follow", link: Number(link.getAttribute("data-link")) });
}

views.hidden = true;
addButton("cycle", "Cycle");
addButton("schedule", "Schedule");
window.addEventListener("message", (event: MessageEvent<ToPage>) => {
  draw(event.data);
});
window.addEventListener("resize", fit);
picture.addEventListener("click", follow);
picture.addEventListener("keydown", (event) => {
  if (event.key === "Enter") follow(event);
});
send({ kind: "ready" });
