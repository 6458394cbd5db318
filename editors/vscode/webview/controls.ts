// The buttons, keys and gestures that zoom and move a picture.
import type { Viewport } from "./viewport";

/** The factor of one click, key or notch of the wheel. */
const step = 1.25;
/** How far a wheel turns in one notch. A touchpad sends much less at a time. */
const notch = 50;
/** A press that moves fewer pixels than this is a click. */
const shortestDrag = 4;

/** Fills the bar with buttons, and gives the function that keeps them up to date. */
export function addZoomButtons(bar: HTMLElement, viewport: Viewport): (scale: number, isFitted: boolean) => void {
  const add = (text: string, name: string, keys: string[], act: () => void): HTMLElement => {
    const button = bar.appendChild(document.createElement("button"));
    button.textContent = text;
    button.ariaLabel = name;
    button.title = `${name} (${keys[0] ?? ""})`;
    button.addEventListener("click", act);
    // With Ctrl, these keys zoom the whole window or choose an editor.
    window.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
      if (keys.includes(key) && !ctrlKey && !metaKey && !altKey) button.click();
    });
    return button;
  };
  add("−", "Zoom out", ["-"], () => {
    viewport.zoomTo(viewport.scale / step);
  });
  const percentage = add("", "Actual size", ["1"], () => {
    viewport.zoomTo(1);
  });
  add("+", "Zoom in", ["+", "="], () => {
    viewport.zoomTo(viewport.scale * step);
  });
  const fit = add("Fit", "Fit to the panel", ["0"], () => {
    viewport.fit();
  });
  percentage.id = "scale";
  return (scale, isFitted) => {
    percentage.textContent = `${String(Math.round(scale * 100))}%`;
    fit.ariaPressed = String(isFitted);
  };
}

/** A pinch on a touchpad arrives as the wheel with Ctrl. */
export function zoomByWheel(viewport: Viewport): void {
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    // VS Code's own listener on the window would pass the turn on to the workbench.
    event.stopPropagation();
    const notches = Math.min(Math.max(-event.deltaY / notch, -1), 1);
    viewport.zoomTo(viewport.scale * step ** notches, { x: event.clientX, y: event.clientY });
  };
  viewport.element.addEventListener("wheel", onWheel, { passive: false });
}

export function moveByDragging({ element }: Viewport): void {
  let grip: { x: number; y: number; left: number; top: number } | undefined;
  element.addEventListener("pointerdown", ({ target, button, clientX, clientY }) => {
    // The element itself is hit on its scroll bars, which move it their own way.
    const isGrip = button === 0 && target !== element && !element.classList.contains("fitted");
    grip = isGrip ? { x: clientX, y: clientY, left: element.scrollLeft, top: element.scrollTop } : undefined;
  });
  element.addEventListener("pointermove", ({ buttons, pointerId, clientX, clientY }) => {
    if (buttons !== 1) grip = undefined;
    if (!grip) return;
    const [x, y] = [clientX - grip.x, clientY - grip.y];
    // Once the pointer is captured, letting go is no click on a link.
    if (Math.hypot(x, y) >= shortestDrag) element.setPointerCapture(pointerId);
    if (element.hasPointerCapture(pointerId)) element.scrollTo(grip.left - x, grip.top - y);
  });
}
