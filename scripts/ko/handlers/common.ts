export const CONTROLS_DESCENDANTS = Object.freeze({ controlsDescendantBindings: true });
