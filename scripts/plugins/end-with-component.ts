import ko from 'knockout';

/** Runs `cleanUp` when the component that is being constructed ends. Outside a component it does nothing. */
export function endWithComponent(cleanUp: () => void): void {
  let lifetime: ReturnType<typeof ko.lifetime>;
  try {
    lifetime = ko.lifetime();
  } catch {
    return;
  }
  lifetime.own(cleanUp);
}
