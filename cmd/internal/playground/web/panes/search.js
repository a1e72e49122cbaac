// A button that starts a search for counterexamples, and stops it.

// A server gives a visitor one place for laws, and a static site has one worker. So a
// search that was left running, in a pane out of sight, would hold up the next.
/** @type {Search | undefined} */
let latest;

export class Search {
  #button;
  #onStop;
  /** @type {AbortController | undefined} */
  #running;

  /**
   * @param {HTMLButtonElement} button
   * @param {(why: string) => void} onStop
   */
  constructor(button, onStop) {
    this.#button = button;
    this.#onStop = onStop;
  }

  get isRunning() {
    return this.#running !== undefined;
  }

  /** @returns {AbortSignal | undefined} that of a new search, or none if the press stopped one */
  press() {
    if (this.#running) return void this.#stop("Stopped.");
    if (latest) latest.#stop("Stopped, since you started another search.");
    [latest, this.#running, this.#button.textContent] = [this, new AbortController(), "Stop"];
    return this.#running.signal;
  }

  end() {
    this.#running?.abort();
    [this.#running, this.#button.textContent] = [undefined, "Check"];
  }

  /** @param {string} why */
  #stop(why) {
    if (this.#running) this.#onStop(why);
    this.end();
  }
}
