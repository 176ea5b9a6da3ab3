// A classic script that runs before any module is requested. The build runs it too, so keep the DOM out of it.
declare const requirejs: { config(options: object): void };

// app/, the libraries and npm packages are found without help. Add `shim`, `map` or `paths` for anything else.
requirejs.config({
  waitSeconds: 15,
  deps: ['app/boot/startup'],
});
