"use strict";

// Starts `agt lsp`, which does all the work, and starts it again when a setting changes.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

// Not "git:" and the like: the old side of a diff has no folder in which to find its calculus.
const schemes = ["file", "untitled"];
const languages = ["agt", "agt-rules", "agt-while"];

async function start() {
  const settings = vscode.workspace.getConfiguration("agt");
  const command = settings.get("path", "agt");
  client = new LanguageClient(
    "agt",
    { command, args: ["lsp"] },
    {
      documentSelector: schemes.flatMap((scheme) => languages.map((language) => ({ scheme, language }))),
      initializationOptions: { casts: settings.get("casts", true), domain: settings.get("domain", "sign") },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`"${command} lsp" did not start. Install agt, or give its place in the setting agt.path.`);
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  let started = start();
  const restarts = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("agt")) {
      started = started.then(stop).then(start);
    }
  });
  context.subscriptions.push(restarts);
  await started;
}

module.exports = { activate, deactivate: stop };
