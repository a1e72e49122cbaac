"use strict";

// Starts `agt lsp`, which does all the work, and starts it again when a setting changes.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.FileSystemWatcher} calculi tells the server when a calculus file changes on disk */
async function start(calculi) {
  const settings = vscode.workspace.getConfiguration("agt");
  const command = settings.get("path", "agt");
  client = new LanguageClient(
    "agt",
    { command, args: ["lsp"] },
    {
      documentSelector: ["agt", "agt-rules", "agt-while"].map((language) => ({ language })),
      initializationOptions: { casts: settings.get("casts", true), domain: settings.get("domain", "sign") },
      synchronize: { fileEvents: calculi },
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
  const calculi = vscode.workspace.createFileSystemWatcher("**/*.rules");
  let started = start(calculi);
  const restarts = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("agt")) {
      started = started.then(stop).then(() => start(calculi));
    }
  });
  context.subscriptions.push(calculi, restarts);
  await started;
}

module.exports = { activate, deactivate: stop };
