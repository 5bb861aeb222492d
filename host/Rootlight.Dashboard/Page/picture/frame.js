import { element } from "../common/dom.js";
import { groundAtEdges, groundOf } from "./ground.js";

const REFINE_MS = 180;
const NEW_SCENE_MS = 700;

/**
 * Shows pictures in a box, each placed by the part of the plane that it covers. So the picture at hand follows a
 * gesture at once, and the next one lands exactly on it. Fires "show" and "move".
 */
export class Frame extends EventTarget {
  /** @type {PictureTag | null} What the top picture shows. */
  tag = null;
  /** @type {View | null} */
  #aim = null;
  /** @type {Map<HTMLImageElement, View>} Oldest first. */
  #layers = new Map();

  /** @param {HTMLElement} box */
  constructor(box) {
    super();
    this.box = box;
    new ResizeObserver(() => this.#place()).observe(box);
  }

  /** The part of the plane in sight: where the user has panned or zoomed to, or else that of the picture. */
  get view() {
    return this.#aim ?? [...this.#layers.values()].at(-1) ?? null;
  }

  get steered() {
    return this.#aim !== null;
  }

  /** @param {View | null} view Null follows the picture again. */
  aim(view) {
    this.#aim = view;
    this.#place();
  }

  /**
   * CSS pixels to a unit of the plane, when the whole of a view fits the box.
   * @param {View} view
   */
  scaleOf({ width, size }) {
    return Math.min(this.box.clientWidth, (this.box.clientHeight * size[0]) / size[1]) / width;
  }

  /**
   * Fades a picture in, unless a later one is on show by the time that it is decoded.
   * @param {Picture} picture
   * @param {string} description
   */
  async show({ png, tag }, description) {
    // A busy appliance answers with the picture that it gave last.
    if (tag && JSON.stringify(tag) === JSON.stringify(this.tag)) return;
    const image = element("img", { src: URL.createObjectURL(png), alt: description });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    const sameBoot = tag && this.tag?.boot === tag.boot;
    if (sameBoot && this.tag && (tag.revision - this.tag.revision || tag.progress - this.tag.progress) < 0) return;

    const newScene = tag?.scene !== this.tag?.scene;
    const older = [...this.#layers.keys()];
    this.tag = tag;
    /** @type {View} */
    const unplaced = { center: [0, 0], width: 1, size: [image.naturalWidth, image.naturalHeight] };
    this.#layers.set(image, tag?.view ?? unplaced);
    // The last scene has a plane of its own, so it fades out where it stands.
    if (newScene) older.forEach(layer => this.#layers.delete(layer));
    if (newScene) this.#aim = null;
    this.box.append(image);
    this.#paintGround(groundOf(tag) ?? groundAtEdges(image));
    this.dispatchEvent(new Event("show"));
    this.#place();
    this.#fade(image, newScene ? NEW_SCENE_MS : REFINE_MS);
  }

  /**
   * @param {HTMLImageElement} image
   * @param {number} milliseconds
   */
  #fade(image, milliseconds) {
    const older = [...this.box.querySelectorAll("img")].filter(layer => layer !== image);
    const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : milliseconds;
    older.forEach(layer => (layer.alt = ""));
    // By the animation's own end: on a slow computer a timer comes sooner, and the picture would dip.
    const fading = image.animate({ opacity: [0, 1] }, { duration, easing: "ease-out" });
    fading.addEventListener("finish", () =>
      older.forEach(layer => {
        this.#layers.delete(layer);
        layer.remove();
      }),
    );
  }

  #place() {
    const visible = this.view;
    if (!visible) return;
    const scale = this.scaleOf(visible);
    for (const [{ style }, { center, width, size }] of this.#layers) {
      const height = (width * size[1]) / size[0];
      style.width = `${width * scale}px`;
      style.height = `${height * scale}px`;
      style.left = `${this.box.clientWidth / 2 + (center[0] - visible.center[0] - width / 2) * scale}px`;
      style.top = `${this.box.clientHeight / 2 - (center[1] - visible.center[1] + height / 2) * scale}px`;
    }
    this.dispatchEvent(new Event("move"));
  }

  /**
   * Paints the box in the picture's background, so that the picture has no border.
   * @param {Iterable<number> | null} colour Red, green and blue.
   */
  #paintGround(colour) {
    if (!colour) return;
    const [red, green, blue] = colour;
    this.box.style.backgroundColor = `rgb(${red} ${green} ${blue})`;
    this.box.dataset.ground = red + green + blue > 3 * 128 ? "light" : "dark";
  }
}
