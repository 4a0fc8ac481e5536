import type { WidgetText } from '../settings/widget-texts';

export default {
  place: 'package.json on GitHub',
  hint: 'Old, deprecated and vulnerable dependencies, as the lockfile has them.',
} satisfies WidgetText;
