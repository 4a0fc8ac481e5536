import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { showNotesPanel } from '@/components/release-notes/panel';

// The renderer and the sanitiser do not fit a widget's budget, so they load when a row's notes are unfolded.
// What the function returns becomes the script's default export.
export default defineUnlistedScript(() => showNotesPanel);
