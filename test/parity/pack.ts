import { rmSync } from 'node:fs';
import { type Files, type Scratch, scratchApp } from '../support';
import type { Row } from './row';

const page = `define(['knockout', './_own/main'], (ko, main) => function () {
  this.out = ko.observable();
  Promise.resolve(main?.default ?? main).then(
    (value) => this.out(JSON.stringify(value ?? null)),
    (error) => this.out(JSON.stringify('Failed: ' + error.message)),
  );
});`;

/** One app that has each row as the page `#/row-<its place>`. */
export function packRows(rows: Row[]): Scratch {
  const app = scratchApp({ 'app/pages/home/home.html': '<h1>Home</h1>' });
  const dependencies: Record<string, string> = {};
  let config = app.read('app/boot/require.config.ts');
  let markup = '';
  // The kit's own packages are still found, through the kit.
  rmSync(app.path('node_modules'));

  rows.forEach((row, place) => {
    const name = `row-${place}`;
    const expand = (text: string): string => text.replaceAll('~/', `app/pages/${name}/_own/`);
    const write = (files: Files, folder = ''): void => {
      for (const [file, content] of Object.entries(files))
        app.write({ [folder + expand(file)]: typeof content === 'string' ? expand(content) : content });
    };
    write({ [`${name}.html`]: '<p id="out" data-bind="text: out"></p>', [`${name}.js`]: page }, `app/pages/${name}/`);
    write(row.files);
    for (const [dependency, files] of Object.entries(row.packages ?? {})) {
      dependencies[dependency] = '1.0.0';
      write(
        { 'package.json': JSON.stringify({ name: dependency, version: '1.0.0' }), ...files },
        `node_modules/${dependency}/`,
      );
    }
    if (row.config) config += `requirejs.config({ ${expand(row.config)} });\n`;
    markup += expand(row.markup ?? '');
  });

  return app.write({
    'package.json': JSON.stringify({ private: true, dependencies }),
    'app/boot/require.config.ts': config,
    'index.html': app.read('index.html').replace('</body>', () => `${markup}</body>`),
  });
}
