// Runs in a worker of the static site, and passes each request to ../worker/main.go.

/**
 * What Go's runtime script, and then main.go, add to the global object.
 * @typedef {object} Globals
 * @property {new () => {importObject: WebAssembly.Imports, run: (instance: WebAssembly.Instance) => Promise<void>}} Go
 * @property {(route: string, request: string, reply: (status: number, body: string) => void) => void} answer
 */
const globals = /** @type {typeof globalThis & Globals} */ (globalThis);

let lastWords = ""; // Go prints why it exits
console.log = (line) => (lastWords ||= String(line));

// After any of these, Go's memory is in no state to go on.
const die = (/** @type {unknown} */ cause) => postMessage({ died: String(cause) });
addEventListener("error", (event) => {
  event.preventDefault();
  die(event.message);
});

/** @param {WebAssembly.Module} module */
async function start(module) {
  await import(new URL("wasm_exec.js", import.meta.url).href); // agt-site takes it from Go
  const go = new globals.Go();
  go.run(await WebAssembly.instantiate(module, go.importObject)).then(() => die(lastWords), die);
}

/** @type {Promise<void> | undefined} */
let started;
addEventListener("message", ({ data: { module, route, request } }) => {
  (started ??= start(module)).then(() => globals.answer(route, request, (status, body) => postMessage({ status, body }))).catch(die);
});
