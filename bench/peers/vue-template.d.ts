/** The bundler compiles such a file with Vue's own compiler. */
declare module '*.vue.html' {
  export const render: import('vue').RenderFunction;
}
