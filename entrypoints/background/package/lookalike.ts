import { isEstablished, lookalikeOf } from '@/utils/domain/package/similar-names';
import { lastYear } from '@/utils/sources/downloads';
import { popularNames } from '@/utils/sources/popular-names';
import type { Reader } from '../reader';

/** The popular package that a published name imitates. Only a suspect name costs a request. */
export async function readLookalike(reader: Reader, name: string): Promise<string | null> {
  const famous = lookalikeOf(name, await popularNames());
  if (!famous) return null;
  const year = await reader.attempt(reader.read(lastYear, name));
  return year.ok && year.value && isEstablished(year.value.counts) ? null : famous;
}
