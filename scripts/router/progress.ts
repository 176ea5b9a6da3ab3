import { t } from '../i18n';

/** Navigations quicker than this show no bar, which would only flicker. */
const DELAY = 200;

/** Shows a progress bar after a short delay. Gives a function that removes it. */
export function startProgress(): () => void {
  const bar = document.createElement('div');
  const timer = setTimeout(() => {
    bar.className = 'router-progress';
    bar.role = 'progressbar';
    bar.ariaLabel = t('Loading page');
    // Through the CSSOM, which a Content Security Policy allows.
    bar.style.cssText =
      'position:fixed;inset:0 0 auto;height:3px;z-index:2000;' +
      'background:var(--router-progress-color,var(--bs-primary,#0d6efd))';
    document.body.append(bar);
    bar.style.transformOrigin = getComputedStyle(bar).direction === 'rtl' ? 'right' : 'left';
    if (matchMedia('(prefers-reduced-motion)').matches) return;
    bar.animate(
      { scale: ['.1 1', '.95 1'] },
      { duration: 10_000, easing: 'cubic-bezier(0,.8,.2,1)', fill: 'forwards' },
    );
  }, DELAY);
  return () => {
    clearTimeout(timer);
    bar.remove();
  };
}
