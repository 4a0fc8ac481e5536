import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildDirectory } from '../../scripts/browsers/launch.ts';
import { REGISTRY } from '../../scripts/stand-in/world/packument.ts';

const listing = readFileSync(new URL('../../docs/dev/store-listing.md', import.meta.url), 'utf8');
const manifestOf = (browser) =>
  JSON.parse(readFileSync(join(buildDirectory(browser), 'manifest.json'), 'utf8'));

/** The cells of one column in the table under a heading. */
function column(heading, index) {
  const section = listing.split('\n## ').find((part) => part.startsWith(heading));
  const rows = section.split('\n').filter((line) => line.startsWith('|'));
  return rows.slice(2).map((row) => row.split('|')[index + 1].trim());
}

test.each(['chromium', 'firefox'])('the listing gives a reason for just the permissions of %s', (browser) => {
  const { permissions, optional_permissions: optional, host_permissions: hosts } = manifestOf(browser);
  const asked = [...permissions, ...optional, ...hosts].map((name) =>
    name.startsWith(REGISTRY) ? 'The npm registry' : `\`${name}\``,
  );
  expect(column('Permissions', 0).sort()).toEqual(asked.sort());
});

test('the description fits the store, and is that of package.json', () => {
  const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const { message } = read(join(buildDirectory('chromium'), '_locales/en/messages.json')).description;
  expect(message.length).toBeLessThanOrEqual(132);
  expect(message).toBe(read('package.json').description);
});

test('the listing declares the data that Firefox’s manifest does', () => {
  const { required } = manifestOf('firefox').browser_specific_settings.gecko.data_collection_permissions;
  const declared = column('Data', 1).flatMap((cell) => /^`(\w+)`$/.exec(cell)?.[1] ?? []);
  expect(declared.sort()).toEqual(required.sort());
});
