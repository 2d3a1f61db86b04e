// Sends requests to the server. Any of them may be repeated, so a lost one is simply sent again.
import { setText, sleep } from "./dom.js";

/** A request is sent again if nothing of its reply has arrived for this long. */
const TIMEOUT_MS = 90_000;
/** The server drops work that nobody has asked about for six seconds. */
const [FIRST_POLL_MS, LONGEST_POLL_MS] = [300, 3000];
/** This status says that workers are still busy with the reply. */
const NOT_READY = 202;
const ASK_AGAIN_MS = 300;
let failingRequests = 0;

/**
 * Yields the milliseconds to wait between the requests for background work. The delays grow, and
 * there is no last one.
 */
export function* pollingDelays() {
  for (let delay = FIRST_POLL_MS; ; delay = Math.min(1.5 * delay, LONGEST_POLL_MS)) yield delay;
}

/** @param {number} change */
function countFailingRequests(change) {
  failingRequests += change;
  const notice = document.getElementById("connection");
  if (notice) setText(notice, failingRequests ? "Reconnecting…" : "");
}

/**
 * Repeats a request until the server answers or `signal` aborts. If the server refuses it, the
 * server's message is thrown.
 * @param {string} path
 * @param {{body?: object, signal?: AbortSignal, onPart?: (soFar: Uint8Array[]) => void,
 *   onWait?: () => void}} [options] With a body it is a POST. `onPart` is called whenever more of
 *   the reply has arrived, and `onWait` whenever the server is not ready with it.
 * @returns {Promise<ArrayBuffer>}
 */
export async function request(path, { body, signal, onPart, onWait } = {}) {
  const url = `${document.documentElement.dataset.home}api/${path}`;
  const headers = { "Content-Type": "application/json" };
  const post = body ? { method: "POST", headers, body: JSON.stringify(body) } : {};
  let failures = 0;
  try {
    for (;;) {
      signal?.throwIfAborted();
      const reply = await attempt(url, post, signal, onPart);
      if (reply?.status === NOT_READY) {
        onWait?.();
        await sleep(ASK_AGAIN_MS);
        continue;
      }
      if (reply?.ok) return reply.data;
      if (reply) throw new Error(refusalIn(reply.data));
      signal?.throwIfAborted();
      if (failures === 0) countFailingRequests(1);
      failures += 1;
      await sleep(Math.min(200 * failures, 1500));
    }
  } finally {
    if (failures) countFailingRequests(-1);
  }
}

/**
 * Sends a request once. Returns null if the server, or the proxy in front of it, cannot be reached.
 * @param {string} url
 * @param {RequestInit} init
 * @param {AbortSignal} [signal]
 * @param {(soFar: Uint8Array[]) => void} [onPart]
 */
async function attempt(url, init, signal, onPart) {
  const limit = new AbortController();
  const abort = () => limit.abort();
  let timer = setTimeout(abort, TIMEOUT_MS);
  signal?.addEventListener("abort", abort);
  try {
    const { ok, status, body } = await fetch(url, { ...init, signal: limit.signal });
    if (status > 501) return null;
    const parts = [];
    const reader = body?.getReader();
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      clearTimeout(timer);
      timer = setTimeout(abort, TIMEOUT_MS);
      parts.push(next.value);
      if (ok) onPart?.(parts);
    }
    return { ok, status, data: joined(parts) };
  } catch {
    return null;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}

/** @param {Uint8Array[]} parts */
function joined(parts) {
  const all = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all.buffer;
}

/** @param {ArrayBuffer} data */
const parse = (data) => JSON.parse(new TextDecoder().decode(data));

/** @param {ArrayBuffer} data @returns {string} */
function refusalIn(data) {
  try {
    return parse(data).error;
  } catch {
    return "The server refused the request.";
  }
}

/** @param {Parameters<typeof request>} args @returns {Promise<any>} */
export const requestJson = async (...args) => parse(await request(...args));

/**
 * Posts a request for a JSON object whose first members may come early, on a line of their own.
 * @param {string} path
 * @param {object} body
 * @returns {{first: Promise<any>, whole: Promise<any>}}
 */
export function postForTwoLines(path, body) {
  /** @type {(members: object) => void} */
  let gotLine;
  const line = new Promise((resolve) => {
    gotLine = resolve;
  });
  /** @param {Uint8Array[]} parts */
  const onPart = (parts) => {
    const [text, rest] = new TextDecoder().decode(joined(parts)).split("\n", 2);
    if (rest !== undefined) gotLine(JSON.parse(`${text}}`));
  };
  const whole = requestJson(path, { body, onPart });
  return { first: Promise.race([line, whole]), whole };
}
