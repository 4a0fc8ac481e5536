import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'vitest';
import { REGISTRY } from '../../scripts/stand-in/world/packument.ts';

const FOLDER = resolve(import.meta.dirname, '../../../shared');

/** Recorded replies and saved pages belong to others, so they lie beside the project and may be absent. */
export const hasShared = existsSync(resolve(FOLDER, 'recordings'));

/** A test that reads those files. It is reported as skipped where they are absent. */
export const sharedTest = test.skipIf(!hasShared);

export const readShared = (path: string): string => readFileSync(resolve(FOLDER, path), 'utf8');

export const listShared = (folder: string): string[] =>
  hasShared ? readdirSync(resolve(FOLDER, folder)) : [];

/** A file under `recordings/`, parsed, with the registry's address put back. */
export const readRecording = <Value>(path: string): Value =>
  JSON.parse(readShared(`recordings/${path}`).replaceAll('https://registry.invalid', REGISTRY));
