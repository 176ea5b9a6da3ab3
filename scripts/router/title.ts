import ko from 'knockout';

export type TitleFormat = (pageTitle: string | undefined, appTitle: string) => string;

const defaultFormat: TitleFormat = (page, app) => [...new Set([page, app])].filter(Boolean).join(' · ');

let format: (pageTitle: string | undefined) => string;
let following: { dispose(): void } | undefined;

/** The app's own title is the one in index.html. */
export function manageTitle(formatTitle: TitleFormat = defaultFormat): void {
  const appTitle = document.title;
  format = (pageTitle) => formatTitle(pageTitle, appTitle);
}

/** Keeps the document's title in step with `read`, until the next call. */
export function followTitle(read?: () => string | undefined): void {
  following?.dispose();
  following = read && ko.computed(() => (document.title = format(read())));
}
