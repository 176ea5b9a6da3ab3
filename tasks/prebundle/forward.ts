/** A module that stands for another, so that a file with two addresses runs once. */
export const forwardTo = (id: string): string => `define([${JSON.stringify(id)}], (value) => value);\n`;
