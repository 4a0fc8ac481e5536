import type { WidgetText } from '../settings/widget-texts';

export default {
  place: 'GitHub pull requests',
  hint: 'The packages that a pull request, a commit or a comparison adds or changes.',
} satisfies WidgetText;
