import type { WidgetText } from '../settings/widget-texts';

export default {
  place: 'Lockfiles on GitHub',
  hint: 'Malware and advisories in all that a project installs.',
} satisfies WidgetText;
