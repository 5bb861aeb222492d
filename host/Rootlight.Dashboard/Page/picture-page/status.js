import { byId, element, fill } from "../common/dom.js";
import { count, instant, moment, quantity, sourceLabel } from "../common/format.js";

/** @typedef {[label: string, value: Maybe<string>, source?: Source]} Fact A fact without a value is left out. */

/**
 * The status tab: faults, video, the drawing, sensors and versions.
 * @param {import("../common/appliance.js").Appliance} appliance
 */
export function startStatus(appliance) {
  const panel = byId("status");
  const show = () => {
    if (panel.hidden) return;
    const { state, device } = appliance;
    fill(
      panel,
      element("h2", {}, "Faults"),
      ...(state.faults?.length ? state.faults.map(fault) : [element("p", {}, "None.")]),
      ...group("Video", video(device?.telemetry?.video), "No video output: it comes from the FPGA."),
      ...group("Drawing", drawing(state), "Nothing yet."),
      ...group("Sensors", sensors(device?.telemetry), "No power or temperature sensor."),
      ...group("Versions", Object.entries(state.versions ?? {}), "Unknown."),
    );
  };
  appliance.onChange(show);
  panel.addEventListener("shown", show);
}

/**
 * @param {string} heading
 * @param {Fact[]} facts
 * @param {string} otherwise
 */
function group(heading, facts, otherwise) {
  const rows = facts
    .filter(([, value]) => value)
    .map(([label, value, source]) =>
      element("div", {}, element("dt", {}, label), element("dd", {}, `${value} `, source ? sourceLabel(source) : "")),
    );
  return [element("h2", {}, heading), rows.length > 0 ? element("dl", {}, ...rows) : element("p", {}, otherwise)];
}

/** @type {(value: Maybe<number>, unit: string) => string | null} */
const withUnit = (value, unit) => (value == null ? null : `${quantity(value)} ${unit}`);

/** @type {(fault: Fault) => HTMLElement} */
const fault = ({ name, message, since }) =>
  element(
    "p",
    { class: "fault" },
    message ?? name,
    element("small", {}, since ? `${name}, since ${moment(instant(since))}` : name),
  );

/** @type {(video: Telemetry["video"]) => Fact[]} */
const video = output => [
  ["Mode", output?.mode],
  ["Monitor", output?.connected == null ? null : output.connected ? (output.monitor ?? "connected") : "not connected"],
  ["Frame rate", withUnit(output?.frames_per_second, "Hz"), output?.source],
];

/** @type {(state: State) => Fact[]} */
const drawing = state =>
  state.scene
    ? [
        ["Engine", state.engine_note ? `${state.engine}: ${state.engine_note}` : state.engine],
        ["Drawn", `${Math.floor((state.progress ?? 0) * 100)}%`],
        ["Frame", (state.frames ?? 1) > 1 ? `${state.frame} of ${state.frames}` : null],
        ["Polynomials", count(state.polynomials)],
        ["Solved", count(state.solved ?? state.polynomials)],
        ["Roots in view", count(state.roots_in_view)],
        ["Unsolved", count(state.unsolved)],
        ["Pixels", state.view?.size.join(" × ")],
      ]
    : [];

/** @type {(telemetry: Maybe<Telemetry>) => Fact[]} */
function sensors(telemetry) {
  const { power, efficiency, temperature } = telemetry ?? {};
  return [
    ["Power", withUnit(power?.watts, "W"), power?.source],
    ["Behind the meter", power?.boundary],
    ["Paper-equivalent GFLOP/s a watt", withUnit(efficiency?.gflops_per_watt, ""), efficiency?.source],
    [
      temperature?.part ? `Temperature, ${temperature.part}` : "Temperature",
      withUnit(temperature?.celsius, "°C"),
      temperature?.source,
    ],
  ];
}
