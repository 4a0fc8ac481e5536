import '@/components/styles/page.css';
import './popup.css';
import { render } from 'preact';
import { followTheme } from '@/components/views/theme';
import { searchOf } from '@/utils/app-url';
import { adoptBrowserLocale } from '@/utils/locale';
import { Popup } from './Popup';
import { startingQuery } from './starting-query';

adoptBrowserLocale();
const hasQuery = new URLSearchParams(location.search).has('q');
const [q] = await Promise.all([hasQuery ? null : startingQuery(), followTheme()]);
if (q) history.replaceState(null, '', searchOf({ q }));
render(<Popup />, document.body);
