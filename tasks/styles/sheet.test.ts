import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { examplesOf, readManual } from '../../test/support/manual';
import { scratchApp, scratchFolder } from '../../test/support/scratch';
import { Resolver } from '../resolve';
import { readStyleSheet } from '.';

const packages = {
  'package.json': '{ "dependencies": { "icons": "1.0.0" } }',
  'node_modules/icons/package.json': '{ "name": "icons", "sass": "scss/all.scss" }',
  'node_modules/icons/scss/all.scss':
    '@use "sizes";\n$folder: "../fonts";\n$file: url("#{$folder}/icons.woff2?v=1");\ni { width: sizes.$small; src: $file }',
  'node_modules/icons/fonts/icons.woff2': '',
  'node_modules/icons/node_modules/sizes/_index.scss': '$small: 4px;',
};

async function open(files, app = scratchFolder({ ...packages, ...files })) {
  const resolver = await Resolver.open(app.project, 'development');
  const read = (address = 'app/a.scss') => readStyleSheet(resolver, address);
  return { app, read, css: (address?) => read(address).css.replace(/\s+/g, ' ') };
}

describe('a style sheet', () => {
  it('may be Sass in either syntax, and answers to the name .css too', async () => {
    const { css } = await open({ 'app/a.scss': '@use "b"; a { b { c: b.$c } }', 'app/_b.sass': '$c: 1 + 1\n' });
    expect([css('app/a.scss'), css('app/a.css')]).to.eql(['a b { c: 2; }', 'a b { c: 2; }']);
  });

  it('may load a partial that was saved as UTF-16, or has an odd name', async () => {
    const { css } = await open({
      'app/a.scss': '@use "b"; @use "c%23 [1]/d";',
      'app/_b.scss': Buffer.from('\uFEFFa { b: c }\r\n', 'utf16le'),
      'app/c# [1]/d/_index.scss': 'd { e: f }',
    });
    expect(css()).to.equal('a { b: c; } d { e: f; }');
  });

  for (const name of [
    'icons',
    'icons/scss/all',
    '~icons/scss/all.scss',
    '../node_modules/icons/scss/all',
    'pkg:icons',
  ]) {
    it(`loads a package as "${name}", with its own dependency and its font`, async () => {
      const { css, read } = await open({ 'app/a.scss': `@use "${name}";` });
      expect(css()).to.equal('i { width: 4px; src: url("../node_modules/icons/fonts/icons.woff2?v=1"); }');
      expect(read().refers).to.eql(['node_modules/icons/fonts/icons.woff2']);
    });
  }

  it("takes a partial's URL from the partial's folder, else from its own, and follows tsconfig's paths", async () => {
    const { css } = await open({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./app/*"] } } }',
      'app/a.scss': '@use "@/parts/b";',
      'app/parts/_b.scss': 'a { b: url(near.png), image-set("near.png" 1x), url(far.png), url(none.png) }',
      'app/parts/near.png': '',
      'app/far.png': '',
    });
    expect(css()).to.equal(
      'a { b: url("parts/near.png"), image-set(url("parts/near.png") 1x), url(far.png), url(none.png); }',
    );
  });

  it("may name a package's file by the package's name", async () => {
    const { css } = await open({ 'app/a.css': 'a { b: url(icons/fonts/icons.woff2#x) }' });
    expect(css('app/a.css')).to.equal('a { b: url("../node_modules/icons/fonts/icons.woff2#x") }');
  });

  it('is compiled again when a partial changes, or when a new file takes its place', async () => {
    const { app, css } = await open({ 'app/a.scss': '@use "b";', 'app/b/_index.scss': 'a { b: 1 }' });
    expect(css()).to.equal('a { b: 1; }');
    app.write({ 'app/b/_index.scss': 'a { b: 2 }' });
    expect(css()).to.equal('a { b: 2; }');
    app.write({ 'app/_b.scss': 'a { b: 3 }' });
    expect(css()).to.equal('a { b: 3; }');
  });

  it('is compiled again when it was saved while it compiled', async () => {
    const { app, css } = await open({ 'app/a.scss': '@use "b";', 'app/_b.scss': '@warn "busy"; a { b: old }' });
    const { warn } = console;
    console.warn = () => app.write({ 'app/_b.scss': 'a { b: new }' });
    try {
      expect(css()).to.equal('a { b: old; }');
    } finally {
      console.warn = warn;
    }
    expect(css()).to.equal('a { b: new; }');
  });

  for (const name of ['pkg:icons', 'icons']) {
    it(`follows an upgrade behind "${name}" that names another file and keeps the old one`, async () => {
      const { app, css } = await open({
        'app/a.scss': `@use "${name}";`,
        'node_modules/icons/next.scss': 'a { b: 2 }',
      });
      expect(css()).to.include('width: 4px');
      app.write({ 'node_modules/icons/package.json': '{ "name": "icons", "sass": "next.scss" }' });
      expect(css()).to.equal('a { b: 2; }');
    });
  }

  it('has a source map with no path of this machine', async () => {
    const { read } = await open({ 'app/a.scss': '@use "icons"; a { b: c }' });
    expect(JSON.parse(read().map).sources).to.include.members(['../node_modules/icons/scss/all.scss', 'a.scss']);
    expect(read().map).to.not.include('file:/');
  });

  it('names the file and line of an error', async () => {
    const { read } = await open({ 'app/a.scss': '@use "b";', 'app/_b.scss': 'a {\n  b: $none;\n}' });
    expect(read).to.throw('app/_b.scss:2:6 Undefined variable. (loaded by app/a.scss)');
  });

  it('does not load a link that leads out of app/', async () => {
    const { app, read } = await open({ 'app/a.scss': '@use "b/c";', 'private/_c.scss': 'a { b: secret }' });
    symlinkSync(app.path('private'), app.path('app/b'), 'junction');
    expect(read).to.throw(/^app\/a.scss:1:1 .*app\/b\/_c.scss: it is a link that leads out of app/);
  });

  it("sets Bootstrap's variables by the manual's recipe, without a warning", async () => {
    const { file, code } = examplesOf(readManual()).find((example) => example.file.endsWith('brand.scss'));
    const { css } = await open({}, scratchApp({ [file]: code }));
    const [warnings, { warn }] = [[], console];
    console.warn = (warning) => warnings.push(warning);
    try {
      expect(/\.btn-primary {[^}]*/.exec(css(file))[0]).to.include('--bs-btn-color: #fff; --bs-btn-bg: #2e7d32;');
      expect(css(file)).to.include('--bs-primary-rgb: 46, 125, 50;').and.include('--bs-border-radius: 0;');
    } finally {
      console.warn = warn;
    }
    expect(warnings).to.eql([]);
  });
});

describe('a Less sheet', () => {
  it("imports from the app, a package and another site, and takes a part's URL from the part's folder", async () => {
    const { css, read } = await open({
      'app/a.less':
        '@import "https://fonts.example.com/css2?family=A"; @import "parts/b"; @import "~icons/size"; a { b: @b @size }',
      'app/parts/b.less': Buffer.from(
        '\uFEFF@b: (1 + 1);\r\ni { c: url(dot.png); d: data-uri("image/png;base64", "dot.png") }',
        'utf16le',
      ),
      'app/parts/dot.png': 'dot',
      'app/dot.png': 'dot',
      'node_modules/icons/size.less': '@size: 4px;',
    });
    expect(css('app/a.less.css')).to.equal(
      '@import url("https://fonts.example.com/css2?family=A"); i { c: url("parts/dot.png"); d: url("data:image/png;base64,ZG90"); } a { b: 2 4px; } ',
    );
    expect(JSON.parse(read('app/a.less.css').map).sources).to.include.members(['a.less', 'parts/b.less']);
  });

  it('answers to the name .css unless a file has that name', async () => {
    const { app, css } = await open({ 'app/a.less': '@b: new; a { b: @b }' });
    expect(css('app/a.css')).to.equal('a { b: new; } ');
    app.write({ 'app/a.css': 'a { b: old }' });
    expect([css('app/a.css'), css('app/a.less.css')]).to.eql(['a { b: old }', 'a { b: new; } ']);
  });

  it('may be empty, and is compiled again when a part changes', async () => {
    const { app, css } = await open({ 'app/a.less': '@import "b";', 'app/b.less': '' });
    expect(css('app/a.css')).to.equal('');
    app.write({ 'app/b.less': 'a { b: 2 }' });
    expect(css('app/a.css')).to.equal('a { b: 2; } ');
  });

  it('names the file and line of an error', async () => {
    const { app, read } = await open({ 'app/a.less': '@import "b";', 'app/b.less': 'a {\n  b: @none;\n}' });
    expect(() => read('app/a.css')).to.throw('app/b.less:2:6 variable @none is undefined (loaded by app/a.less)');
    app.write({ 'app/a.less': '\n@import "gone";' });
    expect(() => read('app/a.css')).to.throw('app/a.less:2:1 There is no file "gone".');
  });
});
