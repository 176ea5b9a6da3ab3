import type { Segment } from '../discover';

/** The three files of a new folder. */
export interface Sources {
  template: string;
  viewModel: string;
  test: string;
}

const wordsOf = (name: string): string[] => name.replaceAll('_', ' ').match(/\p{ID_Continue}+/gu) ?? [];
const capitalize = (text: string): string => text.replace(/^./u, (first) => first.toUpperCase());
const pascalCase = (name: string): string => wordsOf(name).map(capitalize).join('');

const testHead = `import { expect } from 'chai';
import { mount } from 'southpaw/testing';
`;

export function pageSources(component: string, segments: Segment[]): Sources {
  const stem = pascalCase(segments.map(({ name }) => name).join(' '));
  const className = /^\p{ID_Start}/u.test(stem) ? `${stem}Page` : `Page${stem}`;
  const named = segments.findLast(({ kind }) => kind === 'fixed') ?? segments[0];
  const title = capitalize(wordsOf(named.name).join(' ')) || 'Page';
  const heading = '<h1 data-bind="text: title"></h1>\n';
  const names = segments.filter(({ kind }) => kind !== 'fixed').map(({ name }) => name);

  if (!names.length) {
    return {
      template: heading,
      viewModel: `import ko from 'knockout';

export default class ${className} {
  readonly title = ko.observable('${title}');
}
`,
      test: `${testHead}
describe('${component}', () => {
  it('shows its title', async () => {
    const { element } = await mount('${component}');
    expect(element.querySelector('h1')?.textContent).to.equal('${title}');
  });
});
`,
    };
  }

  const read = (name: string): string => (name.includes('-') ? `params['${name}']` : `params.${name}`);
  const samples = names.map((name, index) => `${name.includes('-') ? `'${name}'` : name}: '${index + 1}'`);
  return {
    template: heading + names.map((name) => `<p>${name}: <code data-bind="text: ${read(name)}"></code></p>\n`).join(''),
    viewModel: `import ko from 'knockout';
import type { PageParams } from 'southpaw/router';

export default class ${className} {
  readonly title = ko.observable('${title}');
  readonly params: PageParams['params'];

  constructor({ params }: PageParams) {
    this.params = params;
  }
}
`,
    test: `${testHead}
describe('${component}', () => {
  it('shows its parameters', async () => {
    const { element } = await mount('${component}', { params: { ${samples.join(', ')} } });
${names.map((name, index) => `    expect(element.textContent).to.contain('${name}: ${index + 1}');`).join('\n')}
  });
});
`,
  };
}

export function componentSources(name: string): Sources {
  const label = capitalize(wordsOf(name).join(' '));
  return {
    template: '<p data-bind="text: label"></p>\n',
    viewModel: `import type ko from 'knockout';

export default class ${pascalCase(name)} {
  readonly label: ko.MaybeObservable<string>;

  constructor({ label = '${label}' }: { label?: ko.MaybeObservable<string> } = {}) {
    this.label = label;
  }
}
`,
    test: `import ko from 'knockout';
${testHead}
describe('<${name}>', () => {
  it('shows its label, and follows it', async () => {
    const label = ko.observable('Before');
    const { element } = await mount('${name}', { label });
    label('After');
    expect(element.textContent).to.contain('After');
  });
});
`,
  };
}
