import { expect, test } from 'vitest';
import { changeSettings, installCommand, parseSettings } from '@/utils/domain/settings/settings';

test('a wrong setting takes its default, and the others are kept', () => {
  const settings = parseSettings({ theme: 'neon', packageManager: 'pnpm', services: { osv: false } });
  expect(changeSettings(settings, { services: { jsDelivr: false } })).toMatchObject({
    theme: 'system',
    packageManager: 'pnpm',
    services: { osv: false, jsDelivr: false, depsDev: true },
  });
});

test('ecosyste.ms can be the only third party that is on', () => {
  const off = parseSettings({ services: { osv: false, depsDev: false, jsDelivr: false, github: false } });
  expect(off.services.ecosystems).toBe(false);
  expect(changeSettings(off, { services: { ecosystems: true } }).services.ecosystems).toBe(true);
});

test('the install command quotes what a shell would act on', () => {
  expect(installCommand('pnpm', '@s/c', '1.0.0')).toBe('pnpm add @s/c@1.0.0');
  expect(installCommand('npm', 'wow(!)')).toBe("npm i 'wow(!)'");
});
