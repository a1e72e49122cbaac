// The backend of "agt serve".

/** @import {Backend} from "./api.js" */

const busyStatuses = [429, 503]; // its queue is full
const retries = 6;

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @type {Backend} */
export async function server(route, request, signal) {
  const post = request && { method: "POST", headers: { "Content-Type": "application/json" }, body: request };
  for (let attempt = 0; ; attempt++) {
    const response = await fetch(`api/${route}`, { ...post, signal }).catch(() => {
      throw new Error("the server does not answer; is `agt serve` still running?");
    });
    if (!busyStatuses.includes(response.status) || attempt === retries) return { status: response.status, body: await response.text() };
    await pause(2 ** attempt * (100 + 100 * Math.random())); // at random, or a class would come back all at once
  }
}
