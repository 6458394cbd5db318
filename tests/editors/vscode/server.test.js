const fs = require("node:fs");
const path = require("node:path");
const { testOn } = require("./workbench");

testOn("choices.lam", "the budget takes effect at once, and after a restart", async (code) => {
  await code.sees(code.verdict, /Deadlock-free/);
  code.configure({ "lam.analysis.budget": 1 });
  await code.sees(code.verdict, /Undecided/);

  await code.command("Lam: Restart Server");
  await code.command("Lam: Show Server Log");
  await code.sees(".output-view .view-line", /Starting[^]*dist\/lam[^]*Starting/);
  await code.focusText();
  await code.sees(code.verdict, /Undecided/);

  code.configure({});
  await code.sees(code.verdict, /Deadlock-free/);
});

testOn("free.lam", "a missing server is explained, and then found on PATH", async (code) => {
  code.configure({ "lam.server.path": "~/nowhere/lam" });
  await code.sees(".notification-list-item-message", /lam\.server\.path is "~\/nowhere\/lam"/);
  await code.sees(code.verdict, /Lam stopped/);

  const { extensions, bin } = code.server;
  const installed = fs.readdirSync(extensions).find((name) => name.startsWith("lam.lam"));
  const bundled = path.join(extensions, installed, "dist", "lam");
  fs.renameSync(bundled, `${bundled}.hidden`);
  code.configure({});
  await code.sees(".notification-list-item-message", /not found.*cargo install/);

  fs.renameSync(`${bundled}.hidden`, path.join(bin, "lam"));
  await code.verdict.click();
  await code.sees(code.verdict, /Deadlock-free/);
});
