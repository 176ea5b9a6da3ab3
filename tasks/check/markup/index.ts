export * from './nodes';
export { type Dialect, parseTemplate } from './parse';
export { rangeOf, slice, type Snippet, trimmed } from './snippet';
