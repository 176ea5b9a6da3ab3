export type Source = () => Promise<{ default: string }>;

/** One entry of the gallery. Its live half is the component `<name>-demo`, under _components. */
export interface Example {
  name: string;
  summary: string;
  /** The real files, by the title of their tab. Each is fetched when its tab is opened. */
  sources: Record<string, Source>;
}
