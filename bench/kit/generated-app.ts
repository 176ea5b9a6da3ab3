import { copyOfApp, type Files, type Scratch } from '../../test/support/scratch';

const folderOf = (index: number): string => `app/pages/generated/page-${index}`;

/** The files of a typical small page. `mark` shows in each of them, so that an edit can be seen in the browser. */
export function pageFiles(index: number, mark = 0): Record<'html' | 'css' | 'ts', Files> {
  const file = (extension: string, content: string): Files => ({
    [`${folderOf(index)}/page-${index}.${extension}`]: content,
  });
  return {
    html: file(
      'html',
      `<h1 class="page-${index}" data-template="${mark}" data-bind="attr: { 'data-model': mark }">Page ${index}</h1>
<input aria-label="Name" data-bind="textInput: name">
<greeter params="name: name"></greeter>
<ul data-bind="foreach: letters"><li data-bind="text: $data"></li></ul>
`,
    ),
    css: file('css', `.page-${index} { order: ${mark}; }\n`),
    ts: file(
      'ts',
      `import ko from 'knockout';

export default class Page${index} {
  readonly mark = '${mark}';
  readonly name = ko.observable('Page ${index}');
  readonly letters = ko.pureComputed(() => [...this.name()]);
}
`,
    ),
  };
}

/** The sample app with `count` more pages. */
export function appWithPages(count: number): Scratch {
  const app = copyOfApp();
  for (let index = 0; index < count; index++) for (const files of Object.values(pageFiles(index))) app.write(files);
  return app;
}
