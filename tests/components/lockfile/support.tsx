import { fireEvent, render, waitFor } from '@testing-library/preact';
import { expect } from 'vitest';
import { LockfilePanel } from '@/components/lockfile/LockfilePanel';
import { readFolderLockfile } from '@/utils/page/github/lockfile';
import { REGISTRY } from '@/utils/sources/registry';
import { npmProject } from '../../../scripts/stand-in/world/npm-project.ts';
import { REGISTRY as STAND_IN_REGISTRY } from '../../../scripts/stand-in/world/packument.ts';
import { fakeRepository, rootOf } from '../../support/fake-repository';

/** `npmProject`, with the registry of the unit tests as its host. */
export const project = (...locked: Parameters<typeof npmProject>) =>
  JSON.parse(JSON.stringify(npmProject(...locked)).replaceAll(STAND_IN_REGISTRY, REGISTRY));

export const contentIn = (files) =>
  readFolderLockfile(rootOf(files, false), null, fakeRepository(files).source);

const PATIENCE = { timeout: 20_000 };

/** The open panel of a repository's lockfile, once every check has ended. */
export async function checked(files) {
  const { container } = render(<LockfilePanel of={await contentIn(files)} startsOpen />);
  const textOf = (element) => element.textContent.replace(/\s+/g, ' ');
  const line = () =>
    [...container.querySelectorAll('.expander, .manifest-verdict > *, .manifest-basis')]
      .map(textOf)
      .join(' | ');
  await waitFor(
    () => expect([line().includes('checking'), container.querySelector('.skeleton')]).toEqual([false, null]),
    PATIENCE,
  );
  return {
    container,
    line,
    rows: () =>
      [...container.querySelectorAll('.locked-item')].map((row) =>
        [...row.querySelectorAll('.locked-name, data, .chip, .locked-why, .locked-remedy')]
          .map(textOf)
          .join(' | '),
      ),
    search: (value: string) =>
      fireEvent.input(container.querySelector('[type="search"]'), { target: { value } }),
  };
}
