export interface ToPage {
  title: string;
  svg?: string;
}

export type FromPage = { kind: "ready" } | { kind: "follow"; link: number };
