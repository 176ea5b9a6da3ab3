import { escapeHtml } from './naming';
import type { Files } from './write';

/** The samples, beside the home page. */
export const samplePages = ['app/pages/docs', 'app/pages/samples', 'app/pages/settings'];

/** The app's initial, for its nav bar and its tab. */
export function logo(title: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
  <rect width="32" height="32" rx="8" fill="#f2542d"/>
  <text x="16" y="23" fill="#fff" font-family="system-ui, sans-serif" font-size="20" font-weight="700" text-anchor="middle">${/[\p{L}\p{N}]/u.exec(title)?.[0]}</text>
</svg>
`;
}

/** The home page of an app with no samples, with a test of each kind to copy. */
export function homePage(title: string): Files {
  return {
    'app/pages/home/page.json': '{ "title": "Home", "nav": 10 }\n',
    'app/pages/home/home.html': `<h1>Welcome to ${escapeHtml(title)}</h1>
<p class="lead">Edit <code>app/pages/home/home.html</code>, or add a page with <code>npm run new page orders</code>.</p>
<button type="button" class="btn btn-primary" data-bind="click: add">Clicks: <span data-bind="text: count"></span></button>
`,
    'app/pages/home/home.ts': `import ko from 'knockout';

export default class Home {
  readonly count = ko.observable(0);

  add(): void {
    this.count(this.count() + 1);
  }
}
`,
    'app/pages/home/home.test.ts': `import { expect } from 'chai';
import { button, mount } from 'southpaw/testing';
import type Home from './home';

describe('the home page', () => {
  it('counts clicks', async () => {
    const { element, viewModel } = await mount<Home>('page:/');
    button(element, 'Clicks: 0').click();
    expect(viewModel.count()).to.equal(1);
  });
});
`,
    'app/pages/home/home.e2e.ts': `import { expectAccessible, expectTexts, visit } from 'southpaw/e2e';

describe('the app', () => {
  it('opens on the home page', async () => {
    const { page } = await visit('#/');
    const counter = page.getByRole('button', { name: 'Clicks' });
    await counter.click();
    await expectTexts(counter, ['Clicks: 1']);
    await expectAccessible(page);
  });
});
`,
  };
}
