export type View = "cycle" | "schedule";

export interface ToPage {
  title: string;
  svg?: string;
  /** The same for all pictures of one kind and one file, which share a zoom. */
  subject: string;
  /** The one that is shown, if there is a choice. */
  view?: View | undefined;
}

export type FromPage = { kind: "ready" } | { kind: "follow"; link: number } | { kind: "view"; view: View };
