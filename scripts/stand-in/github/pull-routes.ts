import type { Route } from '../service.ts';

/** On github.com. Make them with `siteRoute`. */
export const pullSiteRoutes: Route[] = [];

/** On api.github.com. Make them with `apiRoute`; CORS and the hourly limit are added to each. */
export const pullApiRoutes: Route[] = [];
