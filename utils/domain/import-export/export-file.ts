import * as v from 'valibot';
import { type Fields, fieldsIn, isFields } from '../manifest/fields';
import { UnreadableFile } from '../manifest/unreadable-file';
import { isOwnerName } from '../owner/name';
import { parseSettings, type SettingsChange, withImpliedServices } from '../settings/settings';
import { MOST_WEEKS } from '../watchlist/adoption';
import {
  adoptionWeek,
  changeRecord,
  isoTime,
  ownerName,
  ownerRecord,
  packageName,
  packageRecord,
  parseValid,
} from '../watchlist/records';
import { type ImportFile, type Skipped, skippedAt, type UserData } from './user-data';

const EXPORT_FORMAT = 1;
const APP = 'packglance';

const text = v.pipe(v.string(), v.nonEmpty(), v.maxLength(2000));
const snooze = v.object({ id: text, until: isoTime });
const consent = v.pipe(v.string(), v.regex(/^[\w.-]{1,100}\/[\w.-]{1,100}$/), v.toLowerCase());
const history = v.object({
  name: packageName,
  weeks: v.pipe(v.array(v.unknown()), v.maxLength(10 * MOST_WEEKS)),
});

/** Writes each top-level key on one line. Indenting would make the history several times as large. */
export function writeExport(data: UserData, now: Date): string {
  const parts = {
    app: APP,
    format: EXPORT_FORMAT,
    exportedAt: now.toISOString(),
    ...data,
    owners: data.owners.map(withoutLastTry),
    packages: data.packages.map(withoutLastTry),
  };
  const lines = Object.entries(parts).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

function withoutLastTry<T extends { lastTry?: unknown }>({ lastTry: _, ...record }: T): Omit<T, 'lastTry'> {
  return record;
}

export function isExport(json: Fields): boolean {
  return json.app === APP;
}

export function readExport(json: Fields): ImportFile {
  const { format } = json;
  if (typeof format === 'number' && format > EXPORT_FORMAT) {
    const message = `A newer Packglance wrote this export, in format ${format}. Update to import it.`;
    throw new UnreadableFile('unknown-version', message);
  }
  if (format !== EXPORT_FORMAT) {
    throw new UnreadableFile('unknown-version', `The export lacks its version: "format": ${EXPORT_FORMAT}.`);
  }
  const { incoming, skipped } = readParts(json);
  const known = ['app', 'format', 'exportedAt', ...Object.keys(incoming)];
  const unknownKeys = Object.keys(json).filter((key) => !known.includes(key));
  return {
    kind: 'export',
    incoming,
    skipped: [
      ...skipped,
      ...unknownKeys.map((key) => skippedAt('Top level', key, 'An export has no such part.')),
    ],
    notes: [],
  };
}

/** Keeps each valid entry, and lists the others in `skipped`. */
export function readParts(json: Fields): Pick<ImportFile, 'incoming' | 'skipped'> {
  const skipped: Skipped[] = [];
  const skip = (place: string, value: unknown, reason: string): void => {
    skipped.push(skippedAt(place, JSON.stringify(value), reason));
  };
  const list = <T>(place: string, value: unknown, schema: v.GenericSchema<unknown, T>, what: string): T[] => {
    if (value !== undefined && !Array.isArray(value)) skip(place, value, 'This is not a list.');
    return parseValid(schema, value, (entry, index) =>
      skip(`${place}, entry ${index + 1}`, entry, `This is not ${what}.`),
    );
  };
  const fields = (place: string, value: unknown): Fields => {
    if (value !== undefined && !isFields(value)) skip(place, value, 'This is not an object.');
    return fieldsIn(value);
  };

  const stars = fields('stars', json.stars);
  const incoming = {
    stars: {
      package: list('stars.package', stars.package, packageName, 'a package name'),
      owner: list('stars.owner', stars.owner, ownerName, 'a user or an organisation'),
    },
    settings: validSettings(withImpliedServices(fields('settings', json.settings)), (key, value) =>
      skip(`settings.${key}`, value, 'Packglance has no such setting or value.'),
    ),
    recent: list('recent', json.recent, text, 'a lookup'),
    snoozes: list('snoozes', json.snoozes, snooze, 'a snooze'),
    consents: list('consents', json.consents, consent, 'a repository'),
    changes: list('changes', json.changes, changeRecord, 'a change'),
    owners: list('owners', json.owners, ownerRecord, 'a record of an owner').map(withoutLastTry),
    packages: list('packages', json.packages, packageRecord, 'a record of a package').map(withoutLastTry),
    adoption: list('adoption', json.adoption, history, 'a history').map(({ name, weeks }) => ({
      name,
      weeks: list(`adoption of ${name}`, weeks, adoptionWeek, 'a week'),
    })),
  };
  return { incoming, skipped };
}

/** Leaves out what `parseSettings` would replace with a default, so that a bad value changes nothing. */
function validSettings(given: Fields, onRefused: (key: string, value: unknown) => void): SettingsChange {
  const keep = (fields: Fields, parsed: Fields, prefix: string): Fields =>
    Object.fromEntries(
      Object.entries(fields).flatMap(([key, value]) => {
        const valid = Object.hasOwn(parsed, key) ? parsed[key] : undefined;
        if (isFields(value) && isFields(valid)) return [[key, keep(value, valid, `${key}.`)]];
        if (value === valid) return [[key, value]];
        onRefused(prefix + key, value);
        return [];
      }),
    );
  const parsed = parseSettings(given);
  return keep(given, { ...parsed, me: parsed.me && isOwnerName(parsed.me) ? parsed.me : null }, '');
}
