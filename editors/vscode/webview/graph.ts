// Runs inside the graph panel. The page's policy forbids every other script and all loading.
import { addZoomButtons, moveByDragging, zoomByWheel } from "./controls";
import type { FromPage, ToPage, View } from "./messages";
import { Viewport, type Zoom } from "./viewport";

const editor = acquireVsCodeApi<Zoom>();
const header = document.body.appendChild(document.createElement("header"));
const views = header.appendChild(document.createElement("nav"));
const zoomBar = header.appendChild(document.createElement("div"));
const heading = document.body.appendChild(document.createElement("h1"));
const picture = document.body.appendChild(document.createElement("div"));
zoomBar.id = "zoom";
picture.id = "picture";
// The arrow keys scroll what has the focus.
picture.tabIndex = 0;

const viewport = new Viewport(picture, editor.getState() ?? { subject: "", left: 0, top: 0 }, (zoom, scale) => {
  editor.setState(zoom);
  showScale(scale, zoom.scale === undefined);
});
const showScale = addZoomButtons(zoomBar, viewport);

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

function draw({ title, svg, subject, view }: ToPage): void {
  views.hidden = view === undefined;
  for (const button of views.querySelectorAll("button")) button.ariaPressed = String(button.value === view);
  heading.textContent = title;
  zoomBar.hidden = svg === undefined;
  viewport.show(svg === undefined ? undefined : parse(svg), subject);
  for (const link of picture.querySelectorAll("[data-link]")) {
    link.setAttribute("role", "link");
    link.setAttribute("tabindex", "0");
  }
}

function parse(svg: string): SVGSVGElement | undefined {
  return new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg") ?? undefined;
}

function follow({ target }: Event): void {
  const link = target instanceof Element ? target.closest("[data-link]") : null;
  if (link) send({ kind: "follow", link: Number(link.getAttribute("data-link")) });
}

views.hidden = zoomBar.hidden = true;
addButton("cycle", "Cycle");
addButton("schedule", "Schedule");
window.addEventListener("message", (event: MessageEvent<ToPage>) => {
  draw(event.data);
});
zoomByWheel(viewport);
moveByDragging(viewport);
picture.addEventListener("click", follow);
picture.addEventListener("keydown", (event) => {
  if (event.key === "Enter") follow(event);
});
send({ kind: "ready" });
