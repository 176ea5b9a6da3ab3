import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The runtime's folders, lowest first. Each may import only from those before it. */
const layers = ['reactive', 'syntax', 'dom', 'binding', 'templates', 'components', 'handlers'];

/** The same for tasks/. The folders after `compile` hold the commands. */
const taskLayers = [
  ...['base', 'syntax', 'resolve', 'styles', 'discover', 'prebundle', 'runtime', 'compile'],
  ...['check', 'lsp', 'bundle', 'serve', 'test', 'generate', 'publish'],
];

const forbidImports = (files, regex, message) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default typescript.config(
  { ignores: ['lib/', 'dist/', '.build/', 'coverage/', 'editors/vscode/out/', '**/node_modules/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.amd } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['**/*.test.ts', '**/*.e2e.ts'],
    // chai asserts through property reads, as in `expect(x).to.be.true`.
    rules: { '@typescript-eslint/no-unused-expressions': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    files: ['tasks/**'],
    ignores: ['tasks/base/flags.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'argv', message: 'Ask tasks/base/flags.ts.' },
      ],
    },
  },
  {
    files: ['tasks/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportSpecifier[imported.name=/^(rename|rm|rmdir|unlink)Sync$/]',
          message: 'Use tasks/base/retry.js, which waits for a virus scanner.',
        },
      ],
    },
  },
  forbidImports(['scripts/**', 'tasks/**'], '^(\\.\\./)+app/', 'Nothing outside app/ imports from it.'),
  forbidImports(
    ['scripts/plugins/**'],
    '^(\\.\\./)+(app|ko)/',
    "A plugin uses only the public API: import from 'knockout'.",
  ),
  layers.map((layer, index) =>
    forbidImports(
      [`scripts/ko/${layer}/**`],
      `^(knockout$|southpaw/|\\.\\./(?!(${layers.slice(0, index).join('|')})/))`,
      `${layer}/ may import only from the layers before it: ${layers.join(', ')}.`,
    ),
  ),
  taskLayers.map((layer, index) => {
    // A file in a subfolder reaches its neighbours through `../` too, so the rule names what is forbidden.
    const above = ['app', ...taskLayers.slice(index + 1)].join('|');
    const message = `${layer}/ may import neither app/ nor the layers after it: ${taskLayers.join(', ')}.`;
    return [
      forbidImports([`tasks/${layer}/*`], `^(\\.\\./)+(${above})(/|$)`, message),
      forbidImports([`tasks/${layer}/*/**`], `^(\\.\\./){2,}(${above})(/|$)`, message),
    ];
  }),
);
