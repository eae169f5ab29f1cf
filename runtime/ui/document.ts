// The page as one HTML document, which loads nothing else.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { ExportedQuery } from './model.js';

export interface PageDocument {
  readonly html: string;
  readonly policy: string;
}

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path fill="#e8590c" d="M12 1l2.6 8.4L23 12l-8.4 2.6L12 23l-2.6-8.4L1 12l8.4-2.6z"/></svg>',
)}`;

/** With `exported` it shows that query, and may reach no server at all. */
export async function pageDocument(exported?: ExportedQuery): Promise<PageDocument> {
  const [script, style] = await Promise.all([builtFile('page.js'), builtFile('page.css')]);
  const policy = [
    "default-src 'none'",
    `script-src '${hashOf(script)}'`,
    `style-src '${hashOf(style)}'`,
    'img-src data:',
    `connect-src '${exported ? 'none' : 'self'}'`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
  // Without a < nothing in the data can end its element.
  const data = JSON.stringify(exported ?? null).replaceAll('<', '\\u003c');
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Firesteel</title>
<link rel="icon" href="${ICON}">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="exported">${data}</script>
<script>${script}</script>
</body>
</html>
`;
  return { html, policy };
}

function builtFile(name: string): Promise<string> {
  return readFile(new URL(`../../bundle/${name}`, import.meta.url), 'utf8');
}

function hashOf(text: string): string {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`;
}
