#!/usr/bin/env node
// A server that fails to escape its graph. The panel must not depend on the real one's escaping.
const rpc = require("../../../editors/vscode/node_modules/vscode-jsonrpc/lib/node/main.js");

const mark = "document.body.dataset.ran = 'yes'";
const connection = rpc.createMessageConnection(process.stdin, process.stdout);
connection.onRequest("initialize", () => ({ capabilities: {} }));
connection.onRequest("shutdown", () => null);
connection.onNotification("exit", () => process.exit());
connection.onRequest("lam/graph", () => ({
  title: "<b>bold</b> &amp;",
  svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 50">
    <script>${mark}</script>
    <text y="30" onclick="${mark}">bait</text>
  </svg>`,
  links: [],
}));
connection.onRequest("lam/unfold", () => new rpc.ResponseError(-32803, "no [link](command:lam.showLog) here"));
connection.listen();
