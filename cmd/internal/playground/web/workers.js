// The backend of the static site: the handlers as WebAssembly, in workers.

/** @import {Backend, Reply} from "./api.js" */

const grace = 200; // milliseconds for unwanted work to end by itself, which saves starting a worker
const programSeconds = 20;

/** @param {string} name */
const siteFile = (name) => new URL(`../${name}`, import.meta.url); // of the same version as this script

/**
 * @param {string} address of the module
 * @returns {Backend}
 */
export function workers(address) {
  /** @type {Promise<WebAssembly.Module> | undefined} */
  let compiled;
  const module = () => (compiled ??= compile(address).catch((/** @type {Error} */ error) => {
    compiled = undefined; // the next request tries again
    throw new Error(`cannot load \`${address}\`: ${error.message}`);
  }));
  module().catch(() => {}); // a head start; the first request reports a failure

  // A law may run until it is stopped, and typing must not wait for it.
  const [programs, laws] = [new Lane(module, programSeconds), new Lane(module)];
  return async (route, request, signal) => {
    if (request !== undefined) return (route === "law" ? laws : programs).ask(route, request, signal);
    const response = await fetch(siteFile(`${route}.json`));
    return { status: response.status, body: await response.text() };
  };
}

/** @param {string} address */
async function compile(address) {
  const response = await fetch(siteFile(address));
  if (!response.ok) throw new Error(`the host answered ${response.status}`);
  const code = response.body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }));
}

/** A lane answers one request at a time. A worker that has been stopped, or has died, is replaced. */
class Lane {
  #module;
  #seconds;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * @param {() => Promise<WebAssembly.Module>} module
   * @param {number} [seconds] that a request may take
   */
  constructor(module, seconds) {
    this.#module = module;
    this.#seconds = seconds;
  }

  /**
   * @param {string} route
   * @param {string} request
   * @param {AbortSignal} [signal]
   */
  ask(route, request, signal) {
    const reply = this.#queue.then(() => this.#work(route, request, signal));
    this.#queue = reply.catch(() => {});
    return reply;
  }

  /**
   * @param {string} route
   * @param {string} request
   * @param {AbortSignal} [signal]
   * @returns {Promise<Reply>}
   */
  async #work(route, request, signal) {
    const module = await this.#module();
    signal?.throwIfAborted();
    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
    const ended = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        const until = { signal: ended.signal };
        worker.addEventListener("message", ({ data }) => ("died" in data ? reject(death(data.died)) : resolve(data)), until);
        worker.addEventListener("error", () => reject(new Error("cannot start the worker")), until);
        signal?.addEventListener("abort", () => setTimeout(reject, grace, signal.reason), until);
        if (this.#seconds) {
          const timer = setTimeout(reject, 1000 * this.#seconds, pastLimit(`this takes more than ${this.#seconds}s`));
          ended.signal.addEventListener("abort", () => clearTimeout(timer));
        }
        worker.postMessage({ module, route, request });
      });
    } catch (error) {
      worker.terminate();
      this.#worker = undefined;
      throw error;
    } finally {
      ended.abort();
    }
  }
}

/** @param {string} what */
const pastLimit = (what) => new Error(`${what}, which is past the playground's limit; use the command line`);

/** @param {string} cause */
function death(cause) {
  if (/call stack|recursion|stack overflow/i.test(cause)) return pastLimit("this is nested too deeply for the browser's stack");
  if (/memory/i.test(cause)) return pastLimit("this needs more memory than the browser gives");
  return new Error(`the worker has died: ${cause}`);
}
