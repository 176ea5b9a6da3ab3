/** Screen readers speak only changes to a region that was there beforehand. */
export function createLiveRegion(): HTMLElement {
  const liveRegion = document.createElement('div');
  liveRegion.className = 'router-announcer';
  liveRegion.setAttribute('aria-live', 'polite');
  liveRegion.setAttribute('aria-atomic', 'true');
  liveRegion.style.cssText = 'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  return document.body.appendChild(liveRegion);
}

/** Focuses any element. One that is not a control gets no focus ring, and does not become a tab stop. */
export function moveFocus(element: HTMLElement): void {
  if (element.tabIndex < 0 || element.matches('a:not([href], [tabindex])')) {
    element.tabIndex = -1;
    element.style.outline = 'none';
  }
  element.focus({ preventScroll: true });
}
