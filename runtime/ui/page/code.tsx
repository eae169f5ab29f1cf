// Highlighting. Prism only cuts the text into tokens, and each becomes a text node, never markup.
import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import Prism from 'prismjs';
import 'prismjs/components/prism-clike.js';
import 'prismjs/components/prism-javascript.js';
import 'prismjs/components/prism-sql.js';

const MAX_HIGHLIGHTED_LENGTH = 100_000;

export function Code({ text, language }: { text: string; language: 'sql' | 'javascript' }): VNode {
  const content = useMemo(
    () => (text.length > MAX_HIGHLIGHTED_LENGTH ? text : spansOf(Prism.tokenize(text, Prism.languages[language]))),
    [text, language],
  );
  return (
    <pre class={`code ${language}`} tabIndex={0}>
      {content}
    </pre>
  );
}

function spansOf(tokens: Prism.TokenStream): ComponentChildren {
  if (typeof tokens === 'string') return tokens;
  if (Array.isArray(tokens)) return tokens.map(spansOf);
  return <span class={`token-${tokens.type}`}>{spansOf(tokens.content)}</span>;
}
