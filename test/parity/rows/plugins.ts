import { amd, type Rows } from '../row';

export default {
  'a plugin is built on text.get, or on the text plugin itself': {
    config: `paths: { data: '~/data-plugin' }`,
    files: {
      '~/main.js': amd({ a: 'data!./a.json', b: './upper!./b.txt', same: 'text!./a.json' }, 'return [a, b, same];'),
      '~/data-plugin.js': `define(['text'], (text) => ({
        load: (name, require, done) => text.get(require.toUrl(name), (body) => done(JSON.parse(body)), done.error),
      }));`,
      '~/upper.js': `define(['text'], (text) => ({
        load: (name, require, done) => require(['text!' + name], (body) => done(text.jsEscape(body).toUpperCase())),
      }));`,
      '~/a.json': '[1]',
      '~/b.txt': 'b\n',
    },
    gives: [[1], 'B\\N', '[1]'],
  },
  "a plugin links a package's style sheet": {
    packages: { 'some-theme': { 'theme.css': '@import "more.css";', 'more.css': '#out { order: 7 }' } },
    files: {
      '~/main.js': amd(
        { sheet: './css!node_modules/some-theme/theme' },
        `
        return getComputedStyle(document.body.appendChild(Object.assign(document.createElement('template'), { id: 'out' }))).order;`,
      ),
      '~/css.js': `define({ load(name, require, onload) {
        document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: require.toUrl(name + '.css'), onload }));
      } });`,
    },
    gives: '7',
  },
  'text! takes any file: an empty one, a style sheet, a script, a whole page, and its body with !strip': {
    files: {
      '~/main.js': amd(
        {
          empty: 'text!./empty.html',
          sheet: 'text!./a.css',
          code: 'text!./a.js',
          page: 'text!./page.html',
          body: 'text!./page.html!strip',
        },
        'return [empty, sheet, code, page, body];',
      ),
      '~/empty.html': '',
      '~/a.css': 'a { top: 0 }',
      '~/a.js': 'var  spaced;',
      '~/page.html': '<!doctype html><body>é</body>',
    },
    gives: ['', 'a { top: 0 }', 'var  spaced;', '<!doctype html><body>é</body>', 'é'],
  },
} satisfies Rows;
