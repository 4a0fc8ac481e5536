import { changeSetOf } from '@/utils/domain/pull/files';
import { gitHubPageAt } from '@/utils/domain/sites/github-pages';
import { gitHubTheme, pullAnchor } from '@/utils/page/github/anchors';
import { defineWidget } from '../ui/define-widget';
import { PullWidget } from './PullWidget';
import css from './widget.css?inline';

export default defineWidget({
  kind: 'github-pull',
  // The tabs of a pull request have one subject, so the view and its list go along from one to the other.
  subject: () => changeSetOf(gitHubPageAt(location)),
  startsHidden: true,
  isSeldomShown: true,
  asksToAgree: () => gitHubPageAt(location)?.kind === 'pull-files',
  anchor: pullAnchor,
  theme: gitHubTheme,
  css,
  view: (change) => <PullWidget change={change} />,
});
