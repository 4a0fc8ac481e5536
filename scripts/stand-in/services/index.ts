import { githubApi } from '../github/api.ts';
import { githubRaw } from '../github/raw.ts';
import { githubSite } from '../github/site.ts';
import { npmSite } from '../npm-site/index.ts';
import type { Service } from '../service.ts';
import { depsDev } from './deps-dev.ts';
import { downloads } from './downloads.ts';
import { ecosystems } from './ecosystems.ts';
import { jsdelivrCdn, jsdelivrData } from './jsdelivr.ts';
import { osv } from './osv.ts';
import { registry } from './registry.ts';

/** Every host that the stand-in answers for. */
export const SERVICES: Service[] = [
  registry,
  downloads,
  osv,
  depsDev,
  ecosystems,
  jsdelivrCdn,
  jsdelivrData,
  npmSite,
  githubSite,
  githubRaw,
  githubApi,
];
