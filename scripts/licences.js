import { readFileSync } from 'node:fs';

/** Where the code of libraries travels inside a bundle, their licences must too. */
export function licenceComment(libraries) {
  const licences = libraries.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
  return `/*\n${licences.join('\n').replaceAll('\r', '')}*/`;
}
