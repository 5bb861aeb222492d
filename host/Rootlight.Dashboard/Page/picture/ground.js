import { element } from "../common/dom.js";

/**
 * Red, green and blue of an empty pixel, if the picture's tag tells them.
 * @param {PictureTag | null} tag
 */
export function groundOf(tag) {
  const digits = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/.exec(`${tag?.background}`);
  return digits?.slice(1).map(pair => parseInt(pair, 16));
}

/**
 * A guess at them, for an appliance that does not tell: the commonest colour of the top and bottom edge.
 * @param {HTMLImageElement} image
 */
export function groundAtEdges(image) {
  const samples = 32;
  const canvas = element("canvas", { width: `${samples}`, height: "2" }).getContext("2d", {
    willReadFrequently: true,
  });
  if (!canvas) return null;
  canvas.imageSmoothingEnabled = false;
  canvas.drawImage(image, 0, 0, image.naturalWidth, 1, 0, 0, samples, 1);
  canvas.drawImage(image, 0, image.naturalHeight - 1, image.naturalWidth, 1, 0, 1, samples, 1);
  const pixels = [...new Uint32Array(canvas.getImageData(0, 0, samples, 2).data.buffer)];
  const repeats = pixels.map(pixel => pixels.filter(other => other === pixel).length);
  const most = Math.max(...repeats);
  // An edge full of roots says nothing of the ground.
  return most < samples / 2 ? null : new Uint8Array(Uint32Array.of(pixels[repeats.indexOf(most)]).buffer);
}
