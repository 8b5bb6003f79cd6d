import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      complexity: ['error', 14],
      curly: 'error',
      eqeqeq: 'error',
      'max-lines': ['error', 300],
      'no-shadow': 'error',
      'prefer-const': 'error',
      // Names come from users' files, and must stay text.
      'no-restricted-properties': [
        'error',
        { property: 'innerHTML' },
        { property: 'outerHTML' },
        { property: 'insertAdjacentHTML' },
      ],
    },
  },
  {
    files: ['**/*-worker.js'],
    languageOptions: { sourceType: 'script', globals: { ...globals.worker, cytoscape: 'readonly' } },
  },
];
