import * as vscode from "vscode";
import { shift, type Change } from "./documents";

interface Formatting {
  version: number;
  /** The last in the text first, so that none moves the next. */
  changes: Change[];
  /** Offsets in the text before it is formatted. */
  views: { editor: vscode.TextEditor; top: number; selections: { anchor: number; active: number }[] }[];
}

/** VS Code applies 1,000 edits or more as one, and leaves the cursor at its end. This puts it back. */
export class CursorKeeper implements vscode.Disposable {
  private readonly expected = new WeakMap<vscode.TextDocument, Formatting>();
  private readonly subscription = vscode.workspace.onDidChangeTextDocument((event) => {
    this.restore(event);
  });

  /** Notes the edits that VS Code is about to apply. */
  expect(document: vscode.TextDocument, edits: vscode.TextEdit[]): void {
    const offset = (position: vscode.Position): number => document.offsetAt(position);
    const changes = edits.map(({ range, newText }) => ({
      rangeOffset: offset(range.start),
      rangeLength: offset(range.end) - offset(range.start),
      text: newText,
    }));
    const editors = vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
    const views = editors.map((editor) => ({
      editor,
      top: offset(editor.visibleRanges[0]?.start ?? editor.selection.active),
      selections: editor.selections.map(({ anchor, active }) => ({ anchor: offset(anchor), active: offset(active) })),
    }));
    this.expected.set(document, { version: document.version, changes: changes.reverse(), views });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private restore({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const formatting = this.expected.get(document);
    if (formatting === undefined || contentChanges.length === 0) return;
    this.expected.delete(document);
    if (document.version !== formatting.version + 1 || !areJoined(formatting.changes, contentChanges)) return;

    const moved = (offset: number): vscode.Position => document.positionAt(formatting.changes.reduce(shift, offset));
    for (const { editor, top, selections } of formatting.views) {
      editor.selections = selections.map(({ anchor, active }) => new vscode.Selection(moved(anchor), moved(active)));
      editor.revealRange(new vscode.Range(moved(top), moved(top)), vscode.TextEditorRevealType.AtTop);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }
}

/** Whether the expected changes were made as one. They may also have been dropped, and a key typed instead. */
function areJoined(expected: Change[], made: readonly Change[]): boolean {
  const growth = (changes: readonly Change[]): number => changes.reduce((sum, it) => sum + it.text.length - it.rangeLength, 0);
  const isWide = made.length === 1 && expected.length > 1 && (made[0]?.rangeLength ?? 0) >= expected.length - 1;
  return isWide && growth(made) === growth(expected);
}
