import semver from 'semver';
import type { AdvisorySpec } from './specs.ts';

interface RangeEvent {
  introduced?: string;
  fixed?: string;
  last_affected?: string;
}

export interface OsvRecord {
  id: string;
  modified: string;
  withdrawn?: string;
  affected: {
    package: { name: string; ecosystem: string };
    ranges?: { type: string; events: RangeEvent[] }[];
    versions?: string[];
  }[];
  [key: string]: unknown;
}

export function buildAdvisory(spec: AdvisorySpec): OsvRecord {
  const events: RangeEvent[] = [{ introduced: spec.introduced ?? '0' }];
  if (spec.fixed) events.push({ fixed: spec.fixed });
  else if (spec.lastAffected) events.push({ last_affected: spec.lastAffected });
  const isMalware = spec.id.startsWith('MAL-');
  const summary = spec.summary ?? `${isMalware ? 'Malicious code' : 'A sample flaw'} in ${spec.package}`;
  return {
    id: spec.id,
    summary,
    details: `${summary}. This advisory is a sample.`,
    aliases: spec.aliases,
    published: '2025-03-04T10:00:00Z',
    modified: '2025-03-05T10:00:00.123456789Z',
    withdrawn: spec.withdrawn,
    affected: [
      {
        package: { name: spec.package, ecosystem: 'npm' },
        ...(spec.versions ? { versions: spec.versions } : { ranges: [{ type: 'SEMVER', events }] }),
      },
    ],
    references: [{ type: 'ADVISORY', url: `https://example.com/advisories/${spec.id}` }],
    ...(!isMalware && {
      severity: [{ type: 'CVSS_V3', score: 'CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:N/I:N/A:H' }],
      database_specific: { severity: spec.severity ?? 'HIGH' },
    }),
  };
}

function boundOf(event: RangeEvent): string {
  const bound = event.introduced ?? event.fixed ?? event.last_affected;
  return semver.valid(bound) ?? (bound === '0' ? '0.0.0-0' : (semver.coerce(bound)?.version ?? '0.0.0-0'));
}

function isInRange(version: string, events: RangeEvent[]): boolean {
  let isAffected = false;
  for (const event of events.toSorted((a, b) => semver.compare(boundOf(a), boundOf(b)))) {
    const order = semver.compare(version, boundOf(event));
    if (event.last_affected ? order > 0 : order >= 0) isAffected = event.introduced !== undefined;
  }
  return isAffected;
}

/** Without a version, a record for any version of the package matches. */
export function affects(record: OsvRecord, name: string, version?: string): boolean {
  if (record.withdrawn) return false;
  return record.affected.some(
    (entry) =>
      entry.package.name === name &&
      entry.package.ecosystem === 'npm' &&
      (!version ||
        entry.versions?.includes(version) ||
        (semver.valid(version) && entry.ranges?.some(({ events }) => isInRange(version, events)))),
  );
}
