import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { scratchFolder } from '../../test/support/scratch';
import { formatProblem } from '../base/problem';
import { discover, discoverOrThrow } from '.';

const folderWith = (paths, contents = {}) =>
  scratchFolder({
    ...Object.fromEntries(['pages/fine/fine.html', ...paths].map((path) => [`app/${path}`, ''])),
    ...contents,
  });

function expectProblem({ root }, pattern) {
  const { manifest, problems } = discover(root);
  expect(problems.map(formatProblem)).to.have.length(1);
  expect(formatProblem(problems[0])).to.match(pattern);
  expect(manifest.components, 'the rest of the app').to.have.property('page:/fine');
}

describe('discovery names the path and the fix', () => {
  const cases: Array<[string, string[], RegExp]> = [
    ['a view model without a template', ['pages/a/a.ts'], /^app\/pages\/a has no template\. Add a\.html/],
    [
      'a template of another name',
      ['pages/[id]/index.html'],
      /^app\/pages\/\[id\] has no template\. Rename index\.html to id\.html/,
    ],
    ['a template saved as .htm', ['components/x-y/x-y.htm'], /Rename x-y\.htm to x-y\.html/],
    ['a template saved as .html.txt', ['components/x-y/x-y.html.txt'], /Rename x-y\.html\.txt to x-y\.html/],
    ['a component with only misnamed code', ['components/x-y/index.ts'], /^app\/components\/x-y has no template/],
    [
      'a layout without a template',
      ['pages/layout.ts'],
      /^app\/pages has no template for its layout\. Add layout\.html/,
    ],
    ['a template in another case', ['pages/a/A.html'], /^app\/pages\/a\/A\.html differs in case.*Rename it to a\.html/],
    ['a view model in another case', ['pages/a/a.html', 'pages/a/a.TS'], /a\.TS differs in case.*Rename it to a\.ts/],
    [
      'two style sheets',
      ['pages/a/a.html', 'pages/a/a.css', 'pages/a/a.scss'],
      /a\.scss and a\.css are both the style/,
    ],
    ['two view models', ['pages/a/a.html', 'pages/a/a.ts', 'pages/a/a.js'], /a\.js and a\.ts are both the view model/],
    [
      'a name in camel case',
      ['components/UserCard/UserCard.html'],
      /UserCard cannot be an element's name.* user-card\.$/,
    ],
    ['a name that starts with a digit', ['components/3d/3d.html'], /^app\/components\/3d cannot be an element's name/],
    ['the name of an HTML element', ['components/dialog/dialog.html'], /take over HTML's own <dialog>.*app-dialog/],
    ['a name that SVG reserves', ['components/font-face/font-face.html'], /take over/],
    ["the router's element", ['components/router-outlet/router-outlet.html'], /take over the router's/],
    [
      'two components of one name',
      ['components/a/x-y/x-y.html', 'components/b/x-y/x-y.html'],
      /b\/x-y and app\/components\/a\/x-y both claim <x-y>/,
    ],
    [
      'two parameters in one place',
      ['pages/p/[a]/a.html', 'pages/p/[b]/b.html'],
      /p\/\[b\] and app\/pages\/p\/\[a\] both claim the route #\/p\/\*/,
    ],
    ['an optional segment under a page', ['pages/s/s.html', 'pages/s/[[tab]]/tab.html'], /both claim the route #\/s\./],
    ['an optional segment beside home', ['pages/home/home.html', 'pages/[[x]]/x.html'], /both claim the route #\/\./],
    ['a page below a rest segment', ['pages/[...all]/a/a.html'], /can never be reached/],
    ['a parameter named twice', ['pages/[id]/a/[id]/id.html'], /two parameters named "id"/],
    ['a name that would break a URL', ['pages/a#b/a#b.html'], /^app\/pages\/a#b cannot be part of a route/],
    ['a page below such a name', ['pages/100%/a/a.html'], /^app\/pages\/100% cannot be part of a route/],
    ['an unclosed bracket', ['pages/[id/id.html'], /cannot be part of a route/],
  ];
  for (const [fault, paths, pattern] of cases) it(`for ${fault}`, () => expectProblem(folderWith(paths), pattern));

  it('for folders that differ only in case', function () {
    const folder = folderWith(['pages/a/a.html', 'pages/A/A.html']);
    // Windows and macOS cannot hold both.
    if (!readdirSync(folder.path('app/pages')).includes('A')) this.skip();
    expectProblem(folder, /^app\/pages\/A differs only in case from app\/pages\/a,/);
  });

  it('for a view model in a legacy code page', () => {
    expectProblem(
      folderWith(['pages/a/a.html'], { 'app/pages/a/a.ts': Buffer.from('// é', 'latin1') }),
      /a\.ts:1:4 .*windows-1252/,
    );
  });

  it('for a faulty page.json', () => {
    const withJson = (text) => folderWith(['pages/[id]/id.html'], { 'app/pages/[id]/page.json': text });
    expectProblem(withJson('{ title }'), /page\.json:1:3 .*not valid JSON/);
    expectProblem(withJson('{ "nav": "1" }'), /"nav" must be a number/);
    expectProblem(withJson('{ "titel": "A" }'), /"titel" is not a setting/);
    expectProblem(withJson('{ "nav": 1 }'), /needs a value for \[id\]/);
  });

  it('but only warns of an empty folder, a loose template and a link', () => {
    const folder = folderWith(['pages/loose.html']);
    mkdirSync(folder.path('app/pages/empty'));
    symlinkSync(folder.path('app/pages'), folder.path('app/pages/loop'), 'junction');
    const { problems, warnings } = discover(folder.root);
    expect(problems).to.eql([]);
    expect(warnings.map(({ file }) => file)).to.have.members([
      'app/pages/empty',
      'app/pages/loose.html',
      'app/pages/loop',
    ]);
  });

  it('and stops a task that needs the whole app', () => {
    expect(() => discoverOrThrow(folderWith(['pages/a/a.ts']).root)).to.throw('app/pages/a has no template');
  });
});
