import { amd, type Rows } from '../row';

/** A picture that is known by its width. */
const picture = (width: number): string => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"/>`;

/** Code for a promise of the widths of the pictures that a CSS value names. */
const widthsIn = (value: string): string => `Promise.all([...${value}.matchAll(/url\\("(.*?)"\\)/g)].map(([, url]) => {
  const image = Object.assign(new Image(), { src: url });
  return image.decode().then(() => image.naturalWidth, () => url);
}))`;

/** A `~/main` that shows a component, and gives `result`: code that has its first element as `node`, and its `style`. */
const showing = (name: string, result: string): string =>
  amd(
    { ko: 'knockout' },
    `const host = document.body.appendChild(document.createElement('div'));
    return new Promise((resolve) => ko.applyBindingsToNode(host, { component: '${name}', descendantsComplete: resolve }, {}))
      .then(() => { const node = host.firstElementChild, style = getComputedStyle(node); return ${result}; });`,
  );

/** A `~/main` that gives `result` for the `style` of an element that index.html has. */
const styleOf = (id: string, result: string): string =>
  amd({}, `const style = getComputedStyle(document.getElementById('${id}')); return ${result};`);

const component = (name: string, files: Record<string, string>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(files).map(([file, text]) => [`app/components/${name}/${file.replace('*', name)}`, text]),
  );

export default {
  "a component's sheet may be Sass, with a partial that names a picture beside itself": {
    files: {
      '~/main.js': showing('sass-card', `Promise.all([style.order, ${widthsIn('style.backgroundImage')}])`),
      ...component('sass-card', {
        '*.html': '<p class="sass-card"></p>',
        '*.scss': '@use "_parts/look"; div { > .sass-card { order: look.$order + 1; @include look.picture; } }',
        '_parts/_look.sass': '$order: 6\n@mixin picture\n  background: url(dot.svg)\n',
        '_parts/dot.svg': picture(3),
      }),
    },
    gives: ['7', [3]],
  },
  'index.html may link Sass, by its own name or as CSS, and CSS may import it': {
    markup:
      '<link rel="stylesheet" href="~/a.scss"><link rel="stylesheet" href="~/b.css"><link rel="stylesheet" href="~/c.css"><i id="sass"></i>',
    files: {
      '~/main.js': styleOf('sass', '[style.order, style.zIndex, style.flexGrow]'),
      '~/a.scss': '$a: 1; #sass { order: $a }',
      '~/b.scss': '$b: 2; #sass { z-index: $b }',
      '~/c.css': '@import "d.scss";',
      '~/d.scss': '$d: 3; #sass { flex-grow: $d }',
    },
    gives: ['1', '2', '3'],
  },
  "Less may be a component's sheet, be linked by index.html, or be imported by CSS": {
    markup: '<link rel="stylesheet" href="~/a.less"><link rel="stylesheet" href="~/b.css">',
    files: {
      '~/main.js': showing('less-card', '[style.order, style.zIndex, style.flexGrow]'),
      '~/a.less': '@a: 2; .less-card { z-index: @a }',
      '~/b.css': '@import "c.less";',
      '~/c.less': '@c: 3; .less-card { flex-grow: @c }',
      ...component('less-card', { '*.html': '<p class="less-card"></p>', '*.less': '@b: 1; .less-card { order: @b }' }),
    },
    gives: ['1', '2', '3'],
  },
  'a link for a Less compiler in the browser leads to the source, and to what that imports': {
    markup: '<link id="raw-less" rel="stylesheet/less" type="text/css" href="~/a.less">',
    files: {
      '~/main.js': amd(
        {},
        `const { href } = document.getElementById('raw-less');
        return Promise.all([href, new URL('parts/b.less', href)].map(async (url) => (await fetch(url, { headers: { accept: 'text/css' } })).text()));`,
      ),
      '~/a.less': '@import "parts/b";',
      '~/parts/b.less': '@b: 1;',
    },
    gives: ['@import "parts/b";', '@b: 1;'],
  },
  'css! and less! apply sheets in the order asked for, with their pictures, also by a computed id': {
    config: "paths: { look: '~/b' }",
    markup: '<i id="by-plugin"></i>',
    packages: { paint: { 'paint.css': '#by-plugin { flex-grow: 5 }' } },
    files: {
      '~/main.js': amd(
        { a: 'css!node_modules/paint/paint', b: 'less!look', c: 'less!./c', source: 'text!./b.less' },
        `const style = getComputedStyle(document.getElementById('by-plugin'));
        return new Promise((resolve, reject) => require(['less!./' + 'late.less'], resolve, reject)).then(() =>
          Promise.all([style.flexGrow, style.order, style.zIndex, style.flexShrink, source[0], ${widthsIn('style.backgroundImage')}]));`,
      ),
      '~/b.less': '@b: 2; #by-plugin { order: @b; z-index: @b; background: url(pictures/dot.svg) }',
      '~/b.css': '#by-plugin { order: 9 }',
      '~/c.less': '@c: 3; #by-plugin { z-index: @c }',
      '~/late.less': '@d: 4; #by-plugin { flex-shrink: @d }',
      '~/pictures/dot.svg': picture(6),
    },
    gives: ['5', '2', '3', '4', '@', [6]],
  },
  'a sheet finds pictures in image-set(), in a package, in public/ and under a name with #': {
    markup: '<link rel="stylesheet" href="~/a.css"><i id="pictures"></i>',
    packages: { flags: { 'fr.svg': picture(3), 'de.svg': picture(4) } },
    files: {
      '~/main.js': styleOf('pictures', widthsIn('style.backgroundImage')),
      '~/a.css': `#pictures { background-image: image-set('one.svg' 1x, url(c%23.svg) 2x), url(flags/fr.svg),
        url(../../../../node_modules/flags/de.svg?v=1), url(/brand/logo.svg) }`,
      '~/one.svg': picture(1),
      '~/c#.svg': picture(2),
      'public/brand/logo.svg': picture(5),
    },
    gives: [1, 2, 3, 4, 5],
  },
  "a template finds a package's pictures, also by an address that is finished at run time": {
    packages: { faces: { 'glad.svg': picture(1), 'big.svg': picture(2), 'more/so sad.svg': picture(3) } },
    files: {
      '~/main.js': showing(
        'face-list',
        'Promise.all([...node.children].map((image) => image.decode().then(() => image.naturalWidth)))',
      ),
      ...component('face-list', {
        '*.html': `<div><img src="node_modules/faces/glad.svg"><img srcset="./node_modules/faces/big.svg 1x">
          <img data-bind="attr: { src: 'node_modules/faces/more/' + 'so sad.svg' }"></div>`,
      }),
    },
    gives: [1, 2, 3],
  },
  "a package's sheet that a script links brings its pictures": {
    packages: {
      skin: { 'css/skin.css': '#skin { background: url(../images/tile.svg) }', 'images/tile.svg': picture(9) },
    },
    markup: '<i id="skin"></i>',
    files: {
      '~/main.js': amd(
        {},
        `const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href: 'node_modules/skin/css/skin.css' });
        return new Promise((resolve) => (document.head.appendChild(link).onload = resolve))
          .then(() => ${widthsIn("getComputedStyle(document.getElementById('skin')).backgroundImage")});`,
      ),
    },
    gives: [9],
  },
  "public/ stands at the site's root as it is, less its secrets": {
    files: {
      '~/main.js': amd(
        {},
        `return Promise.all(['robots.txt', '.well-known/a', 'help/', 'as%20is.css', 'keys.env'].map((url) =>
        fetch(url).then((response) => (response.ok ? response.text() : response.status))));`,
      ),
      'public/robots.txt': 'robots',
      'public/.well-known/a': 'known',
      'public/help/index.html': 'help',
      'public/as is.css': 'a  { b: url(none) }',
      'public/keys.env': 'secret',
    },
    logs: [/Failed to load resource/],
    gives: ['robots', 'known', 'help', 'a  { b: url(none) }', 404],
  },
} satisfies Rows;
