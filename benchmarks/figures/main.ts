// `npm run bench:chart`: draws docs/performance.svg, and rewrites the figures in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { projectFile } from '../harness/peers.js';
import { giveUp } from '../options.js';
import { drawChart } from './chart.js';
import { recordedFigures } from './store.js';
import { figuresSection } from './text.js';

const PAGE = projectFile('docs/performance.md');
const [OPENING, CLOSING] = ['<!-- figures -->', '<!-- end of figures -->'];

const figures = recordedFigures();
if (figures.length === 0) giveUp('docs/performance.json holds no figures. Run a benchmark with --record first.');
const page = readFileSync(PAGE, 'utf8');
const [start, end] = [page.indexOf(OPENING), page.indexOf(CLOSING)];
if (start < 0 || end < start) giveUp(`${PAGE} needs the line ${OPENING}, and after it ${CLOSING}.`);

const section = await format(figuresSection(figures), { parser: 'markdown' });
writeFileSync(PAGE, `${page.slice(0, start)}${OPENING}\n\n${section}\n${page.slice(end)}`);
writeFileSync(projectFile('docs/performance.svg'), drawChart(figures));
