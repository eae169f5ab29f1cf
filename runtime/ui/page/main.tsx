// Runs in the browser: as the live page, or in an exported file with its one query.
import { render } from 'preact';
import type { ExportedQuery } from '../model.js';
import { ExportedApp, LiveApp } from './app.js';
import './styles/base.css';
import './styles/query.css';
import './styles/plan.css';
import './styles/stages.css';

const exported = JSON.parse(document.getElementById('exported')?.textContent ?? 'null') as ExportedQuery | null;
const root = document.body.appendChild(document.createElement('div'));
render(exported ? <ExportedApp exported={exported} /> : <LiveApp />, root);
