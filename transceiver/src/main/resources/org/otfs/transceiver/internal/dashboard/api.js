// @ts-check
/** What the server says and takes. The routes are internal to this page. */

/**
 * @typedef {[number, number]} Span
 * @typedef {[delayUs: number, dopplerHz: number, gainDb: number]} Path
 *
 * @typedef {object} Simulation
 * @property {boolean} [real_radio] whether the controls are those of the emulator before a radio
 * @property {number} hz_per_kmh
 * @property {boolean} top_is_noiseless whether the SNR slider ends in no noise at all
 * @property {Record<string, [least: number, most: number, step: number]>} ranges
 * @property {Record<string, string[]>} choices
 *
 * @typedef {object} Grid
 * @property {number} columns
 * @property {number} rows
 * @property {[layer: number, cells: number][]} runs row by row; layer -1 is the guard
 * @property {[column: number, row: number][]} pilots
 *
 * @typedef {object} Setup what does not change during a run
 * @property {string} run
 * @property {string} profile
 * @property {number} bandwidth_hz
 * @property {number} rate_hz
 * @property {boolean} users whether the layers are users, not antennas
 * @property {number} antennas
 * @property {number[]} layers
 * @property {Grid} grid
 * @property {Simulation} [simulation]
 *
 * @typedef {object} Trends
 * @property {string} stamp
 * @property {number[]} [seconds]
 * @property {(number | null)[]} [throughput]
 * @property {(number | null)[]} [loss]
 * @property {(number | null)[]} [snr]
 * @property {(number | null)[]} [offset]
 * @property {number | null} delay_spread_us
 * @property {number | null} doppler_spread_hz
 * @property {number | null} evm_percent
 * @property {number} frames_found
 * @property {number} frames_ok
 *
 * @typedef {{reach: number, points: string, mcs: string, levels: number[]}} Constellation
 *
 * @typedef {object} Score one waveform's last second, and its trends at the times of Trends
 * @property {string} waveform
 * @property {string} knows
 * @property {number} bits the payload of the frames with a good header
 * @property {number} errors the part of it in frames that failed
 * @property {number | null} loss_percent
 * @property {number | null} megabits_per_second
 * @property {number | null} evm_percent
 * @property {(number | null)[]} [throughput]
 * @property {(number | null)[]} [loss]
 * @property {Constellation} [constellation]
 *
 * @typedef {object} State one snapshot; levels and points are bytes in base 64
 * @property {string} run
 * @property {Record<string, number | string>} values the controls
 * @property {string} [figures] a transmitter's status line; its snapshots have only this, run and values
 * @property {{delay_us: Span, doppler_hz: Span, columns: number, range_db: number, levels: string,
 *     resolved: Path[], truth: Path[]}} [channel]
 * @property {Constellation} [constellation]
 * @property {{number: number, floor_db: number, levels: string}} [spectrum]
 * @property {Trends} trends
 * @property {{stages: {name: string, share: number}[], trouble: boolean, words: string}} load
 * @property {{scores: Score[]}} comparison the waveforms that were heard lately, OTFS first
 * @property {{waveform: string, reason: string}} [losing] if most frames are lost; it names a waveform that loses alone
 * @property {{number: number, bytes: number, size?: number, whole: boolean, picture?: boolean, text?: string}} [arrival]
 *
 * @typedef {(state: State) => void} Panel draws its part of a snapshot
 */

const PATIENCE_MS = 5000;

/**
 * @param {string} route
 * @param {RequestInit} [options]
 */
async function request(route, options) {
  const response = await fetch(`internal/${route}`, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

/** @returns {Promise<Setup>} */
export const getSetup = async () => (await request("setup")).json();

/** @returns {Promise<State>} */
export const getState = async () => (await request("state")).json();

export const getPicture = async () => (await request("picture")).blob();

/**
 * @param {string} name
 * @param {number | string} value
 */
export const setControl = (name, value) =>
  request("control", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ [name]: value }),
  });

/** @param {Blob | string} body */
export const sendMessage = (body) =>
  request("message", { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body });

/**
 * Returns the scores of OTFS and OFDM, if both are heard.
 * @param {State} state
 */
export const contestOf = ({ comparison }) => (comparison.scores.length > 1 ? comparison.scores : undefined);

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }
  return bytes;
}
