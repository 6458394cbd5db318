#!/usr/bin/env node
// A server whose graph of bank.abs leads into accounts.abs. Its title repeats what the client has sent.
const rpc = require("../../../editors/vscode/node_modules/vscode-jsonrpc/lib/node/main.js");

const connection = rpc.createMessageConnection(process.stdin, process.stdout);
const heard = {};
let main;

function hear(what) {
  Object.assign(heard, what);
  if (main) void connection.sendNotification("lam/status", { uri: main, version: 1, state: "circular" });
}

connection.onRequest("initialize", ({ initializationOptions }) => {
  hear(initializationOptions.abs);
  return { capabilities: { textDocumentSync: 1 } };
});
connection.onRequest("shutdown", () => null);
connection.onNotification("exit", () => process.exit());
connection.onNotification("workspace/didChangeConfiguration", ({ settings }) => hear(settings.lam.abs));
connection.onNotification("textDocument/didOpen", ({ textDocument: { uri, languageId } }) => {
  if (main) return;
  main = uri;
  hear({ languageId });
});

const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });
const graph = () => ({
  title: JSON.stringify(heard),
  svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 80">
    <text y="30" data-link="0">here</text>
    <text y="60" data-link="1">there</text>
  </svg>`,
  links: [range(8, 21, 31), range(13, 21, 31)],
  linkUris: [main, main.replace("bank.abs", "accounts.abs")],
});
connection.onRequest("lam/graph", ({ textDocument }) => (textDocument.uri === main ? graph() : null));
connection.listen();
