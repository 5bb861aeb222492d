// The JSON that the page reads: Rootlight.Messages and Web/Views.cs. An appliance may leave out any optional key.

type Source = "none" | "estimated" | "simulated" | "measured";
type Tone = "good" | "warn" | "bad" | "info" | "quiet";
type Maybe<T> = T | null | undefined;

interface View {
  center: [number, number];
  width: number;
  size: [number, number];
}
interface PictureTag {
  boot: string;
  revision: number;
  scene: string;
  view: View;
  progress: number;
  background?: Maybe<string>;
}
interface Picture {
  png: Blob;
  tag: PictureTag | null;
}

interface Throughput {
  polynomials_per_second?: Maybe<number>;
  source?: Source;
}
interface Power {
  watts?: Maybe<number>;
  source?: Source;
  boundary?: Maybe<string>;
}
interface Efficiency {
  polynomials_per_joule?: Maybe<number>;
  gflops_per_watt?: Maybe<number>;
  source?: Source;
}
interface Figures {
  throughput?: Maybe<Throughput>;
  power?: Maybe<Power>;
  efficiency?: Maybe<Efficiency>;
}

interface Telemetry extends Figures {
  time: string;
  boot: string;
  sequence: number;
  engine?: Maybe<string>;
  opencl_device?: Maybe<string>;
  scene?: Maybe<string>;
  video?: Maybe<{
    mode?: Maybe<string>;
    connected?: Maybe<boolean>;
    frames_per_second?: Maybe<number>;
    monitor?: Maybe<string>;
    source?: Source;
  }>;
  temperature?: Maybe<{ celsius?: Maybe<number>; source?: Source; part?: Maybe<string> }>;
}

interface SceneSummary {
  name: string;
  title?: Maybe<string>;
  formula?: Maybe<string>;
  author?: Maybe<string>;
  built_in?: boolean;
  digest?: Maybe<string>;
}

interface Fault {
  name: string;
  message?: Maybe<string>;
  since?: Maybe<string>;
}

interface Playlist {
  scenes: string[];
  seconds: number;
  scene_seconds?: Record<string, number>;
}

interface SingleValue {
  name: string;
  value: [number, number];
  start: number;
  end: number;
}

interface State {
  boot?: string;
  revision?: number;
  scenes?: SceneSummary[];
  scene?: Maybe<string>;
  title?: Maybe<string>;
  formula?: Maybe<string>;
  refined_to?: Maybe<string>;
  author?: Maybe<string>;
  description?: Maybe<string>;
  view?: Maybe<View>;
  screen?: Maybe<[number, number]>;
  kiosk_screen?: Maybe<[number, number]>;
  palette?: Maybe<string>;
  scale?: Maybe<string>;
  palettes?: string[];
  scales?: string[];
  progress?: number;
  polynomials?: number;
  solved?: Maybe<number>;
  roots_in_view?: number;
  unsolved?: number;
  seconds?: number;
  frame?: number;
  frames?: number;
  paused?: boolean;
  playlist?: Maybe<Playlist>;
  hold_seconds?: Maybe<number>;
  held_until?: Maybe<string>;
  visit_until?: Maybe<string>;
  closed?: boolean;
  opens?: Maybe<string>;
  engine?: Maybe<string>;
  engine_note?: Maybe<string>;
  faults?: Fault[];
  versions?: Record<string, string>;
  energy?: Maybe<{ running: boolean; step?: Maybe<string>; error?: Maybe<string> }>;
}

interface Reply {
  ok: boolean;
  error?: Maybe<{ message: string; line?: Maybe<number>; column?: Maybe<number> }>;
  revision?: number;
  toml?: string;
  png?: string;
  parameters?: SingleValue[];
}

interface Presence {
  name: string;
  online: boolean;
  stale: boolean;
  silent_seconds: number | null;
}
interface Device extends Presence {
  last_energy_report: string | null;
  state: State | null;
  telemetry: Telemetry | null;
}
interface DeviceSummary extends Presence, Figures {
  title: string | null;
  engine: string | null;
  opencl_device: string | null;
  paused: boolean;
  faults: number;
  fault_list: Fault[];
  closed: boolean;
}
interface Problems {
  broker: string | null;
  history: string | null;
}
interface Roster {
  problems: Problems;
  devices: { name: string; online: boolean }[];
}
interface Fleet extends Roster {
  devices: DeviceSummary[];
}
interface Kiosk extends Roster {
  visitor: boolean;
  touch: boolean;
  description: boolean;
  figures: boolean;
}

interface Spread {
  median: number | null;
  min: number | null;
  max: number | null;
  source: Source;
  interval?: { mean: number; low: number; high: number; runs: number };
}

interface EngineEnergy {
  engine: string;
  polynomials_per_second: Spread;
  watts: Spread;
  idle_watts: number | null;
  polynomials_per_joule: Spread;
  polynomials_per_joule_above_idle: Spread;
  gflops_per_watt: Spread;
  right_roots: number | null;
  gateware?: string;
  opencl_device?: string;
  meter_accuracy?: string;
  meter_columns?: string;
  phases: { kind: string; spoiled?: string }[];
  meter: string | null;
  boundary: string | null;
  notes: string[];
  trace: { seconds: number; watts: number }[];
}

interface PaperRow {
  name: string;
  device: string;
  polynomials_per_second: number;
  watts: number;
  polynomials_per_joule: number;
  gflops_per_watt: number;
  published_gflops_per_watt: number;
  right_roots: number;
  boundary: string;
}

interface WorkloadResult {
  workload: { name?: string; scene: string; polynomial: string; counting_rule: string; right_roots_rule: string };
  engines: EngineEnergy[];
}

interface ComputerSystem {
  operating_system: string;
  kernel: string;
  runtime: string;
  vector_bits: number;
  governor: string | null;
  load_average: number | null;
}

interface EnergyReport extends WorkloadResult {
  time: string;
  computer: string;
  system?: ComputerSystem;
  more_workloads?: WorkloadResult[];
  paper: PaperRow[];
}

interface StoredReport {
  device: string;
  report: EnergyReport;
}

// Set by echarts.js.
interface Window {
  echarts: typeof import("echarts");
}
