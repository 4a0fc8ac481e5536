import { defineConfig } from 'vitest/config';

const root = import.meta.dirname;

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  define: { NPM_REGISTRY: JSON.stringify('https://registry.invalid') },
  resolve: { alias: { '@': root, 'webextension-polyfill': `${root}/tests/support/fake-polyfill.ts` } },
  test: {
    projects: [
      { extends: true, test: { name: 'unit', include: ['tests/unit/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'components',
          include: ['tests/components/**/*.test.{ts,tsx}'],
          environment: 'happy-dom',
        },
      },
    ],
  },
});
