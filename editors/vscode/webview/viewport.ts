// Shows a picture at a scale: fitted to the panel, until the user zooms.

const largestScale = 4;
/** A smaller scale is allowed only if the picture needs it to fit. */
const smallestScale = 0.25;

/** What outlasts a redraw, and the page itself. */
export interface Zoom {
  subject: string;
  /** None while the picture is fitted. */
  scale?: number | undefined;
  left: number;
  top: number;
}

interface Point {
  x: number;
  y: number;
}

export class Viewport {
  private svg: SVGSVGElement | undefined;

  constructor(
    readonly element: HTMLElement,
    private zoom: Zoom,
    private readonly onChanged: (zoom: Zoom, scale: number) => void,
  ) {
    new ResizeObserver(() => {
      this.layOut();
    }).observe(element, { box: "border-box" });
    element.addEventListener("scroll", () => {
      this.remember();
    });
  }

  get scale(): number {
    return this.zoom.scale ?? this.fittingScale();
  }

  show(svg: SVGSVGElement | undefined, subject: string): void {
    if (subject !== this.zoom.subject) this.zoom = { subject, left: 0, top: 0 };
    const { left, top } = this.zoom;
    this.svg = svg;
    this.element.replaceChildren(...(svg ? [svg] : []));
    this.layOut();
    this.element.scrollTo(left, top);
    this.remember();
  }

  fit(): void {
    this.zoom.scale = undefined;
    this.layOut();
    this.remember();
  }

  /** What is at the `anchor`, or else in the middle, stays there. */
  zoomTo(scale: number, anchor?: Point): void {
    if (!this.svg) return;
    const [frame, before] = [this.element.getBoundingClientRect(), this.svg.getBoundingClientRect()];
    const { x, y } = anchor ?? { x: frame.x + frame.width / 2, y: frame.y + frame.height / 2 };
    this.zoom.scale = Math.min(Math.max(scale, Math.min(smallestScale, this.fittingScale())), largestScale);
    this.layOut();
    const after = this.svg.getBoundingClientRect();
    const growth = after.width / before.width;
    this.element.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
    this.remember();
  }

  /** A small picture is not enlarged. The room is measured with the scroll bars, which a fitted picture lacks. */
  private fittingScale(): number {
    const [size, room] = [this.svg?.viewBox.baseVal, this.element.getBoundingClientRect()];
    return size ? Math.min(1, Math.floor(room.width) / size.width, Math.floor(room.height) / size.height) : 1;
  }

  private layOut(): void {
    if (!this.svg) return;
    const [{ width, height }, scale] = [this.svg.viewBox.baseVal, this.scale];
    this.element.classList.toggle("fitted", this.zoom.scale === undefined);
    this.svg.style.width = `${String(width * scale)}px`;
    this.svg.style.height = `${String(height * scale)}px`;
    this.onChanged(this.zoom, scale);
  }

  private remember(): void {
    // While half-typed text has no picture, the place in the last one is kept.
    if (!this.svg) return;
    this.zoom = { ...this.zoom, left: this.element.scrollLeft, top: this.element.scrollTop };
    this.onChanged(this.zoom, this.scale);
  }
}
