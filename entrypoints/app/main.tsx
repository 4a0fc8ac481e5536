import '@/components/styles/page.css';
import './app.css';
import { render } from 'preact';
import { followTheme } from '@/components/views/theme';
import { App } from './App';

await followTheme();
render(<App />, document.body);
