import { gitHubPageAt, lockfileShownOn } from '@/utils/domain/sites/github-pages';
import { fileAnchor, gitHubTheme } from '@/utils/page/github/anchors';
import { folderContextOf } from '@/utils/page/github/context';
import { defineWidget } from '../ui/define-widget';
import { LockfileWidget } from './LockfileWidget';
import css from './widget.css?inline';

export default defineWidget({
  kind: 'github-lockfile',
  subject() {
    const page = gitHubPageAt(location);
    const name = lockfileShownOn(page);
    return page && name ? { context: folderContextOf(page), name } : null;
  },
  anchor: fileAnchor,
  theme: gitHubTheme,
  css,
  view: (place) => <LockfileWidget {...place} />,
});
