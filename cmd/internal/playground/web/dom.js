// Building the page. A string always becomes a text node, never markup.

/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {Child[]} children
 */
export function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children);
  return made;
}

/**
 * @param {string} classes
 * @param {() => void} action
 * @param {Child[]} children
 */
export function button(classes, action, ...children) {
  const made = element("button", classes, ...children);
  made.addEventListener("click", action);
  return made;
}

/**
 * The style sheet draws the number, so that it is not copied with the text.
 * @param {number} number
 * @param {Child[]} children
 */
export function numberedLine(number, ...children) {
  const made = element("div", "line", ...children);
  made.dataset.line = String(number);
  return made;
}

/**
 * Finds an element of index.html.
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/**
 * Makes the options of a menu, under the heading of each that has one.
 * @template Entry
 * @param {Entry[]} entries
 * @param {(entry: Entry) => string | undefined} headingOf
 * @param {(entry: Entry) => HTMLOptionElement} optionOf
 * @returns {HTMLElement[]}
 */
export function grouped(entries, headingOf, optionOf) {
  return [...new Set(entries.map(headingOf))].flatMap((label) => {
    const options = entries.filter((entry) => headingOf(entry) === label).map(optionOf);
    return /** @type {HTMLElement[]} */ (label ? [Object.assign(element("optgroup", "", ...options), { label })] : options);
  });
}

/**
 * Whether a key press is the page's to use, and not a field's or the browser's.
 * @param {KeyboardEvent} event
 * @param {string} fields selects those that need this key
 */
export function isShortcut(event, fields = "textarea, input:not([type]), select") {
  const inField = fields !== "" && event.target instanceof Element && event.target.matches(fields);
  return !inField && !event.defaultPrevented && !event.ctrlKey && !event.metaKey && !event.altKey;
}
