import * as vscode from "vscode";
import { isServed } from "./documents";
import type { DocumentState, Server } from "./server";

interface Look {
  text: string;
  tooltip: string;
  command?: string | vscode.Command;
  background?: "error" | "warning";
}

const looks: Record<DocumentState, Look> = {
  running: { text: "$(loading~spin) Analysing", tooltip: "Lam is looking for deadlocks." },
  searching: {
    text: "$(loading~spin) Searching",
    tooltip: "The types do not rule out a deadlock, so Lam is searching the schedules.",
  },
  "proved-by-search": {
    text: "$(pass) Deadlock-free by search",
    tooltip: "The types do not rule out a deadlock, but no schedule reaches one.",
  },
  confirmed: {
    text: "$(error) Deadlock",
    tooltip: "A run reaches a deadlock. Click to see its schedule.",
    command: "lam.showSchedule",
    background: "error",
  },
  allowed: {
    text: "$(info) Possible deadlock, allowed",
    tooltip: "A comment allows each cycle, and no run has confirmed one. Click to see it.",
    command: "lam.showGraph",
  },
  "deadlock-free": {
    text: "$(pass) Deadlock-free",
    tooltip: "No unfolding has a circularity. Click for the call graph.",
    command: "lam.showCallGraph",
  },
  circular: {
    text: "$(error) Possible deadlock",
    tooltip: "Some unfolding has a circularity. Click to see it.",
    command: "lam.showGraph",
    background: "error",
  },
  undecided: {
    text: "$(question) Undecided",
    tooltip: "The analysis ran out of budget. Click to raise it.",
    command: { title: "Open Setting", command: "workbench.action.openSettings", arguments: ["lam.analysis.budget"] },
    background: "warning",
  },
  invalid: {
    text: "$(circle-slash) No verdict",
    tooltip: "The program has errors. Click to see them.",
    command: "workbench.actions.view.problems",
  },
  stopped: {
    text: "$(debug-disconnect) Lam stopped",
    tooltip: "The server is not running. Click to start it.",
    command: "lam.restartServer",
    background: "warning",
  },
};

const looksForAbs: Partial<Record<DocumentState, Look>> = {
  // It has no call graph to show.
  "deadlock-free": { text: looks["deadlock-free"].text, tooltip: "The types rule out a deadlock." },
  circular: {
    text: "$(warning) Possible deadlock",
    tooltip: "The types have a cycle that no run has confirmed. Click to see it.",
    command: "lam.showGraph",
    background: "warning",
  },
  // The budget is only one of the reasons.
  undecided: {
    ...looks.undecided,
    tooltip: "A deadlock was neither found nor ruled out. Click to see why.",
    command: "workbench.actions.view.problems",
  },
};

/** Keeps the active file's verdict in the status bar. */
export function showVerdicts(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  item.name = "Lam Verdict";

  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    if (document === undefined || !isServed(document)) {
      item.hide();
      return;
    }
    const state = server.stateOf(document);
    const { text, tooltip, command, background } =
      (document.languageId === "abs" ? looksForAbs[state] : undefined) ?? looks[state];
    item.text = text;
    item.tooltip = tooltip;
    item.command = command;
    item.backgroundColor = background && new vscode.ThemeColor(`statusBarItem.${background}Background`);
    item.show();
  };

  update();
  return vscode.Disposable.from(
    item,
    server.onStateChanged(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    // A change of language reopens the document.
    vscode.workspace.onDidOpenTextDocument(update),
  );
}
