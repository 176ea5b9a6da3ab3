import ko from 'knockout';
import { t } from '../i18n';
import type { View } from './view';

export type TitleFormat = (pageTitle: string | undefined, appTitle: string) => string;

const defaultFormat: TitleFormat = (page, app) => [...new Set([page, app])].filter(Boolean).join(' · ');

/** Gives a function that keeps the document's title in step with `read`, until its next call. */
export function manageTitle(format: TitleFormat = defaultFormat): (read?: () => string | undefined) => void {
  const appTitle = document.title;
  let following: { dispose(): void } | undefined;
  return (read) => {
    following?.dispose();
    following = read && ko.computed(() => (document.title = format(read(), appTitle)));
  };
}

/** The title of the page `view`, which is the last of `views`. `declared` is the title in its page.json. */
export function titleOf(view: View, views: readonly View[], declared?: string): string | undefined {
  const heading = (): string | undefined => view.heading?.textContent?.trim();
  if (view.failure) return ownTitle(view) || (view.component && heading()) || t('Error');
  // The root layout is around every page, so its title says less about this one than the heading does.
  const isRoot = (layout: View): boolean => layout.component === 'layout:/';
  const layouts = views.slice(0, -1).reverse();
  const titleAmong = (some: View[]): string | undefined => some.map(ownTitle).find(Boolean);
  return (
    ownTitle(view) ||
    (declared && t(declared)) ||
    titleAmong(layouts.filter((layout) => !isRoot(layout))) ||
    heading() ||
    titleAmong(layouts.filter(isRoot))
  );
}

function ownTitle(view: View): string | undefined {
  const title = ko.unwrap(view.instance?.title);
  return typeof title === 'string' ? title : undefined;
}
