declare const SOUTHPAW_VERSION: string;

/** The Knockout release that this runtime stands in for. Plugins compare it. */
export const version: string = '3.5.3';
export const southpawVersion: string = SOUTHPAW_VERSION;
