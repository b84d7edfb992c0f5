import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['.runtime', 'dist', 'release', 'test-results', 'main/solver/*/binary.js']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{main,renderer,shared,scripts}/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportDeclaration[source.value="zod"] > ImportSpecifier[imported.name="z"]',
          message: 'Write `import * as z`, or all of zod is bundled and every command starts later.',
        },
      ],
    },
  },
  // Tests are not type-checked, so nothing else sees a promise that one of them forgot to await.
  {
    files: ['test/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error' },
  },
  { files: ['bin/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // Parts of these run in the page.
  { files: ['test/{e2e,bench}/**'], languageOptions: { globals: globals.browser } },
  { files: ['renderer/**'], extends: [reactHooks.configs.flat.recommended] },
  // Playwright reads a fixture's needs from its first parameter, even an empty one.
  {
    files: ['test/e2e/**'],
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },
);
