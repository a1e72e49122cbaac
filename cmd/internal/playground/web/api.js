// Calls to the server.

/** @import {Routes} from "./answers.js" */

import { refusal } from "./problems.js";

const typingPause = 80; // milliseconds
const busyStatuses = [429, 503];
const retries = 6;

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Asks once, or for a while if the server is busy. It throws an Error fit to show.
 * @template {keyof Routes} R
 * @param {R} route
 * @param {Routes[R][0]} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<Routes[R][1]>}
 */
export async function ask(route, request, signal) {
  const post = request && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(`api/${route}`, { ...post, signal }).catch(() => {
      throw new Error("the server does not answer; is `agt serve` still running?");
    });
    if (response.ok) return response.json();
    if (!busyStatuses.includes(response.status) || attempt === retries) {
      /** @type {{error: string}} */
      const { error } = await response.json().catch(() => ({ error: `the server answered ${response.status}` }));
      throw new Error(error);
    }
    await pause(2 ** attempt * (100 + 100 * Math.random())); // at random, or a class would come back all at once
  }
}

/**
 * Keeps an output up to date with a request that changes as one types. Only the
 * latest is answered, and one that has not changed is shown again without asking.
 * @template {keyof Routes} R
 * @param {R} route
 * @param {HTMLElement} output which is marked busy meanwhile, and shows a refusal
 * @param {(answer: Routes[R][1]) => void} show
 * @param {() => void} [clear] removes whatever else the last answer put on the page
 * @returns {(request: Routes[R][0]) => Promise<void>}
 */
export function follow(route, output, show, clear) {
  let asked = "";
  let pending = new AbortController();
  /** @type {Routes[R][1] | undefined} */
  let answer;
  return async (request) => {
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
    output.ariaBusy = "false";
  };
}
