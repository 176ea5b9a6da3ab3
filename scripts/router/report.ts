/** Runs the app's code in the middle of a swap. A `dispose` or a subscriber that throws must not leave it half done. */
export function reportingErrors(action: () => void): void {
  try {
    action();
  } catch (error) {
    reportError(error);
  }
}
