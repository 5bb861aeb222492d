/**
 * @typedef {object} Measure
 * @property {string} name
 * @property {string} unit
 * @property {string} colour Its name in base.css.
 * @property {(figures: Figures) => {value: Maybe<number>, source?: Source}} read
 * @property {(telemetry: Telemetry, state: State) => {remark: string, value?: number}} explain
 *   A few words on the figure, and a better one if there is.
 * @property {(telemetry: Telemetry) => [headline: string, why: string]} [absence] Why there is no figure.
 */

/** @type {Measure[]} The three figures that the charts and the fleet show. */
export const MEASURES = [
  {
    name: "Throughput",
    unit: "polynomials a second",
    colour: "accent",
    read: ({ throughput }) => ({ value: throughput?.polynomials_per_second, source: throughput?.source }),
    // The engine rests once a picture is complete, and a bare 0 would hide how fast it was.
    explain: ({ throughput, engine, opencl_device }, { progress, polynomials = 0, solved, seconds = 0 }) =>
      throughput?.polynomials_per_second === 0 && throughput.source === "measured" && progress === 1 && seconds > 0
        ? {
            remark: `this picture${opencl_device ? ` on ${opencl_device}` : ""}; now at rest`,
            value: (solved ?? polynomials) / seconds,
          }
        : { remark: opencl_device ?? engine ?? "" },
  },
  {
    name: "Power",
    unit: "watts",
    colour: "cool",
    read: ({ power }) => ({ value: power?.watts, source: power?.source }),
    explain: ({ power }) => ({ remark: power?.boundary ?? "" }),
    absence: ({ power }) =>
      power?.boundary
        ? ["No reading", "The power sensor does not answer."]
        : ["No power sensor", "Watts are never guessed. “rootlight doctor” says how to get a meter."],
  },
  {
    name: "Efficiency",
    unit: "polynomials a joule",
    colour: "good",
    read: ({ efficiency }) => ({ value: efficiency?.polynomials_per_joule, source: efficiency?.source }),
    explain: () => ({ remark: "" }),
    absence: ({ power, throughput, engine }) => {
      if (power?.watts == null) return ["Needs a sensor", "Polynomials a joule follow from throughput and power."];
      if (throughput?.polynomials_per_second == null) return ["No figure", ""];
      return ["No figure", `The meter does not cover the ${engine ?? "running"} engine.`];
    },
  },
];
