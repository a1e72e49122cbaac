// Asking the Go handlers, which run on a server or, on a static site, in this browser.

/** @import {Routes} from "./answers.js" */

import { refusal } from "./problems.js";
import { pause, server } from "./server.js";
import { workers } from "./workers.js";

/** @typedef {{status: number, body: string}} Reply */
/** @typedef {(route: string, request?: string, signal?: AbortSignal) => Promise<Reply>} Backend */

const typingPause = 80; // milliseconds
const module = document.querySelector('meta[name="agt-module"]')?.getAttribute("content");
const backend = module ? workers(module) : server;

/**
 * It throws an Error fit to show.
 * @template {keyof Routes} R
 * @param {R} route
 * @param {Routes[R][0]} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<Routes[R][1]>}
 */
export async function ask(route, request, signal) {
  const { status, body } = await backend(route, request && JSON.stringify(request), signal);
  let answer;
  try {
    answer = JSON.parse(body);
  } catch {
    throw new Error(`the server answered ${status}`);
  }
  if (status !== 200) throw new Error(answer.error);
  return answer;
}

/**
 * Keeps an output up to date with a request that changes as one types. Only the
 * latest is answered, and one that has not changed is shown again without asking.
 * @template {keyof Routes} R
 * @param {R} route
 * @param {HTMLElement} output which is marked busy meanwhile, and shows a refusal
 * @param {(answer: Routes[R][1]) => void} show
 * @param {() => void} [clear] removes whatever else the last answer put on the page
 * @returns {(request?: Routes[R][0]) => Promise<void>} without a request, it empties the output
 */
export function follow(route, output, show, clear) {
  let asked = "";
  let pending = new AbortController();
  /** @type {Routes[R][1] | undefined} */
  let answer;
  return async (request) => {
    if (!request) {
      pending.abort();
      asked = "";
      output.replaceChildren();
      return settle(output);
    }
    if (asked === JSON.stringify(request)) {
      if (answer) show(answer);
      return;
    }
    pending.abort();
    [asked, answer, pending] = [JSON.stringify(request), undefined, new AbortController()];
    const { signal } = pending;
    output.ariaBusy = "true";
    try {
      await pause(typingPause);
      const latest = await ask(route, request, signal);
      signal.throwIfAborted();
      show((answer = latest));
    } catch (error) {
      if (signal.aborted) return;
      asked = "";
      clear?.();
      output.replaceChildren(refusal(error));
    }
    settle(output);
  };
}

/** @param {HTMLElement} output */
function settle(output) {
  output.ariaBusy = "false";
  output.dispatchEvent(new Event("settled"));
}

/**
 * Holds back what builds on an answer until the output has the latest one. Actions keep their order.
 * @param {HTMLElement} output of a `follow`
 * @param {() => void} action
 */
export function whenSettled(output, action) {
  if (output.ariaBusy === "true") output.addEventListener("settled", () => whenSettled(output, action), { once: true });
  else action();
}
