import { element } from "./dom.js";

const PREFIXES = ["", " k", " M", " G", " T"];

/**
 * Three digits and a prefix: "2.70 M". A dash stands for an unknown figure.
 * @param {Maybe<number>} value
 */
export function quantity(value) {
  if (value == null) return "–";
  if (value === 0) return "0";
  const rounded = Number(value.toPrecision(3));
  const step = Math.max(0, Math.min(PREFIXES.length - 1, Math.floor(Math.log10(Math.abs(rounded)) / 3)));
  return (rounded / 1000 ** step).toPrecision(3) + PREFIXES[step];
}

/**
 * For an axis: "2 M", "2.5 M".
 * @param {number} value
 */
export const roundQuantity = value => quantity(value).replace(/(\.\d*[1-9])0+\b|\.0+\b/, "$1");

/**
 * A whole number. Beyond 2^53 its last digits were lost in reading it, so they are not shown.
 * @param {Maybe<number>} value
 */
export function count(value) {
  if (value == null) return "–";
  if (value <= Number.MAX_SAFE_INTEGER) return value.toLocaleString("en-US");
  const [digits, power] = value.toExponential(3).split("e+");
  return `${digits} × 10${power.replace(/\d/g, digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  /** @type {[number, string][]} */
  const units = [
    [86_400, "day"],
    [3600, "hour"],
    [60, "minute"],
  ];
  const [length, name] = units.find(([size]) => seconds >= 2 * size || seconds === size) ?? [1, "second"];
  const amount = Math.round(seconds / length);
  return `${amount} ${name}${amount === 1 ? "" : "s"}`;
}

/**
 * The time that is left, as on a timer: "4:05", "1:00:00".
 * @param {string} until
 * @param {number} now In milliseconds since 1970.
 */
export function countdown(until, now) {
  const left = Math.max(0, Math.round((instant(until) - now) / 1000));
  const [hours, minutes, seconds] = [Math.floor(left / 3600), Math.floor(left / 60) % 60, left % 60];
  const two = (/** @type {number} */ part) => `${part}`.padStart(2, "0");
  return hours > 0 ? `${hours}:${two(minutes)}:${two(seconds)}` : `${minutes}:${two(seconds)}`;
}

/**
 * Milliseconds since 1970. A time without a zone is UTC, as it is for the history.
 * @param {string} time
 */
export const instant = time => Date.parse(/T[\d:.]+$/.test(time) ? `${time}Z` : time);

/** @param {number} milliseconds */
export const moment = milliseconds =>
  new Date(milliseconds).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

/**
 * The label that says where a figure comes from.
 * @param {Maybe<Source | "paper">} source
 */
export function sourceLabel(source) {
  const word = source && source !== "none" ? source : "no source";
  return element("span", { class: "source", "data-source": source ?? "none" }, word);
}

/**
 * One word for how an appliance is doing.
 * @param {Presence} device
 * @param {{paused?: boolean, closed?: boolean}} show
 * @param {number} faults
 * @returns {{word: string, tone: Tone}}
 */
export function condition(device, { paused, closed }, faults) {
  if (!device.online) return { word: "Offline", tone: "bad" };
  if (device.stale && device.silent_seconds === null) return { word: "Waiting", tone: "quiet" };
  if (device.stale) return { word: "Stale", tone: "warn" };
  if (faults > 0) return { word: faults === 1 ? "1 fault" : `${faults} faults`, tone: "warn" };
  if (closed) return { word: "Closed", tone: "quiet" };
  return paused ? { word: "Paused", tone: "quiet" } : { word: "Live", tone: "good" };
}
