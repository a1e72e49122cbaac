"use strict";

// Runs the extension against mocks of VS Code and of its language client.

const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { test } = require("node:test");
const { runInNewContext } = require("node:vm");

/** @typedef {{scheme?: string, language: string}} Filter */

/** @returns {Promise<Filter[]>} the documents that the extension asks for */
async function activate() {
  /** @type {Filter[]} */
  let selector = [];
  class LanguageClient {
    /** @param {[string, object, {documentSelector: Filter[]}]} settings */
    constructor(...settings) {
      selector = settings[2].documentSelector;
    }
    async start() {}
  }
  const workspace = { getConfiguration: () => new Map(), onDidChangeConfiguration() {} };
  const extension = { exports: { activate: async (/** @type {object} */ context) => context } };
  runInNewContext(readFileSync(require.resolve("./extension.js"), "utf8"), {
    module: extension,
    require: (/** @type {string} */ name) => (name === "vscode" ? { workspace } : { LanguageClient }),
  });
  await extension.exports.activate({ subscriptions: [] });
  return selector;
}

test("files and untitled documents are checked, and the old side of a diff is not", async () => {
  const selector = await activate();
  for (const language of ["agt", "agt-rules", "agt-while"]) {
    const takes = (/** @type {string} */ scheme) => selector.some((filter) => filter.language === language && (filter.scheme ?? scheme) === scheme);
    assert.deepEqual(["file", "untitled", "git"].map(takes), [true, true, false], language);
  }
});
