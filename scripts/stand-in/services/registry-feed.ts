import { type Route, text } from '../service.ts';
import { latestOf, maintainersOf, publishedAt } from '../world/world.ts';

const MAX_ITEMS = 420;

const cdata = (value = ''): string => `<![CDATA[${value.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;

export const feedRoute: Route = {
  kind: 'rss',
  path: /^\/-\/rss$/,
  reply(world, _, { url }) {
    const limit = Number(url.searchParams.get('limit')) || 50;
    if (limit > MAX_ITEMS) return text('Internal Server Error', 500);
    const items = [...world.packages.values()]
      .flatMap((entry) => {
        const latest = latestOf(entry);
        const published = latest && publishedAt(entry, latest.version);
        return published ? [{ latest, date: new Date(published), creator: maintainersOf(entry)[0] }] : [];
      })
      .sort((a, b) => b.date.getTime() - a.date.getTime())
      .slice(0, limit)
      .map(
        ({ latest, date, creator }) => `
    <item>
      <title>${cdata(latest.name)}</title>
      <description>${cdata(latest.description)}</description>
      <link>https://npmjs.com/package/${latest.name}</link>
      <guid isPermaLink="true">https://npmjs.com/package/${latest.name}</guid>
      <dc:creator>${cdata(creator)}</dc:creator>
      <pubDate>${date.toUTCString()}</pubDate>
    </item>`,
      );
    const feed = `<?xml version="1.0" encoding="UTF-8"?>
<rss xmlns:dc="http://purl.org/dc/elements/1.1/" version="2.0">
  <channel>
    <title>${cdata('Sample updates')}</title>
    <link>https://www.npmjs.com/</link>
    <pubDate>${new Date().toUTCString()}</pubDate>${items.join('')}
  </channel>
</rss>`;
    return text(feed, 200, 'application/rss+xml');
  },
};
