// @ts-check
/** The sliders and menus. The server holds their values, so every open page shows the same ones. */
import { setControl } from "./api.js";
import { find, fixed, mcsName, setText, showRefusal } from "./dom.js";

/** A snapshot from before a change must not pull its control back. */
const SETTLE_MS = 1000;

/** @type {Record<string, (value: number) => string>} */
const READOUTS = {
  speed: (kmh) => `${fixed(kmh, 0)} km/h`,
  snr: (decibels) => `${fixed(decibels, 1)} dB`,
  cfo: (hertz) => `${fixed(hertz / 1e3, 1)} kHz`,
};

/** @type {Record<string, string>} */
const NAMES = {
  awgn: "Noise only",
  epa: "EPA, pedestrian",
  eva: "EVA, vehicular",
  etu: "ETU, urban",
  hst: "HST, a train",
  leo: "LEO, a satellite",
  file: "Paths from the file",
  otfs: "OTFS",
  ofdm: "OFDM",
  both: "Both",
  mp: "mp, the paper's",
  ep: "ep, refined",
};

/** One input. It has one request under way at most, and then sends only its newest value. */
class Control {
  #sending = false;
  #dirty = false;
  #settledAt = 0;

  /**
   * @param {HTMLInputElement | HTMLSelectElement} input
   * @param {(text: string) => number | string} parse
   * @param {(value: number) => string} [readout]
   */
  constructor(input, parse, readout) {
    this.input = input;
    this.parse = parse;
    this.readout = readout;
    input.addEventListener(input instanceof HTMLSelectElement ? "change" : "input", () => this.send());
  }

  async send() {
    this.#label(this.input.value);
    this.#dirty = true;
    if (this.#sending) {
      return;
    }
    this.#sending = true;
    while (this.#dirty) {
      this.#dirty = false;
      await setControl(this.input.id, this.parse(this.input.value)).catch(showRefusal);
    }
    this.#sending = false;
    this.#settledAt = performance.now() + SETTLE_MS;
  }

  /** @param {number | string} value */
  follow(value) {
    if (!this.#sending && performance.now() > this.#settledAt) {
      if (this.input.value !== String(value)) {
        this.input.value = String(value);
      }
      this.#label(value);
    }
  }

  /** @param {number | string} value */
  #label(value) {
    const text = this.readout?.(Number(value));
    if (text) {
      setText(`#${this.input.id}-value`, text);
      this.input.setAttribute("aria-valuetext", text);
    }
  }
}

/**
 * @param {import("./api.js").Setup} setup
 * @returns {import("./api.js").Panel}
 */
export function controlsPanel({ simulation, layers, antennas, users }) {
  setText("#layer-name", users ? "User" : "Transmit antenna");
  /** @type {Record<string, Control>} */
  const controls = {
    layer: picker("layer", layers),
    antenna: picker("antenna", Array.from({ length: antennas }, (_, antenna) => antenna)),
  };
  const drawSimulation = simulationPanel(simulation);
  return (state) => {
    followAll(controls, state.values);
    drawSimulation(state);
  };
}

/**
 * @param {import("./api.js").Simulation | undefined} simulation
 * @returns {import("./api.js").Panel}
 */
export function simulationPanel(simulation) {
  if (!simulation) {
    return () => {};
  }
  /** @type {Record<string, Control>} */
  const controls = {};
  for (const [name, range] of Object.entries(simulation.ranges)) {
    const slider = find(`#${name}`, HTMLInputElement);
    [slider.min, slider.max, slider.step] = range.map(String);
    const noiseless = name === "snr" && simulation.top_is_noiseless ? range[1] : NaN;
    controls[name] = new Control(slider, Number, (value) => (value === noiseless ? "no noise" : READOUTS[name](value)));
  }
  for (const [name, choices] of Object.entries(simulation.choices)) {
    const menu = find(`#${name}`, HTMLSelectElement);
    const nameOf = name === "channel" ? (/** @type {string} */ model) => model.toUpperCase() : mcsName;
    menu.append(...choices.map((choice) => new Option(NAMES[choice] ?? nameOf(choice), choice)));
    controls[name] = new Control(menu, String);
  }
  // Speed moves only reflectors, and plain noise has none.
  controls.speed.input.addEventListener("input", () => {
    if (controls.channel.input.value === "awgn") {
      controls.channel.input.value = "eva";
      controls.channel.send();
    }
  });
  return ({ values }) => {
    followAll(controls, values);
    // A satellite and a file of fixed paths bring their own Doppler shifts.
    controls.speed.input.disabled = !values.follows_speed && values.channel !== "awgn";
  };
}

/**
 * @param {Record<string, Control>} controls
 * @param {Record<string, number | string>} values
 */
function followAll(controls, values) {
  for (const [name, control] of Object.entries(controls)) {
    control.follow(values[name]);
  }
}

/**
 * @param {string} id
 * @param {number[]} indices
 */
function picker(id, indices) {
  const menu = find(`#${id}`, HTMLSelectElement);
  menu.append(...indices.map((index) => new Option(String(index + 1), String(index))));
  menu.parentElement?.toggleAttribute("hidden", indices.length < 2);
  return new Control(menu, Number);
}
