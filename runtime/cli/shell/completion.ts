// The Tab key. A statement that is being typed does not parse, so its words are all that there is to go by.
import { isKeyword, KEYWORDS } from '../../../compiler/parser/grammar.js';
import { quoteIfNeeded } from '../../../compiler/types/data-type.js';
import type { Catalog } from '../../api/catalog/index.js';
import { KNOWN_SETTINGS } from '../../api/session/known-settings.js';
import { closedTokens } from '../script.js';

const PART = '(?:[\\p{L}\\w]+|`(?:[^`]|``)+`)';
const NAME = `${PART}(?:\\.${PART})*`;
/** The parts before the last dot, and the word after it, whose quote may still be open. */
const TYPED_NAME = new RegExp(`(?:(${NAME})\\.)?(\`[^\`]*|[\\p{L}\\w]*)$`, 'u');
const MAX_NAME_LENGTH = 300;
const BEFORE_TABLE = new Set(['FROM', 'JOIN', 'TABLE', 'INTO', 'OVERWRITE', 'VIEW', 'DESCRIBE', 'DESC', 'EXTENDED']);
const BEFORE_DATABASE = new Set(['USE', 'DATABASE', 'SCHEMA', 'NAMESPACE']);
/** Before a statement names its tables, the columns of this many are offered. */
const MAX_GUESSED_TABLES = 50;

interface Mention {
  readonly table: string;
  readonly alias: string | undefined;
}

export class Completion {
  constructor(private readonly catalog: Catalog) {}

  /** The words that fit between the text before the cursor and that after it, and the part that they replace. */
  async complete(before: string, after: string): Promise<[words: string[], replaced: string]> {
    const key = /(?:^|;)\s*(?:re)?set\s+([\w.]*)$/i.exec(before)?.[1];
    if (key !== undefined) return [starting([...KNOWN_SETTINGS.keys()], key), key];
    const tail = before.slice(-MAX_NAME_LENGTH);
    const isInQuotes = before.split('`').length % 2 === 0;
    const [typed = '', qualifier, word = ''] = TYPED_NAME.exec(isInQuotes ? tail : tail.replace(/`[^`.]*$/, '')) ?? [];
    const { tokens, isCut } = closedTokens(before.slice(0, before.length - typed.length));
    if (isCut || !before.endsWith(typed)) return [[], ''];
    // At the start of a line it indents.
    if (/(?:^|\n)[ \t]*$/.test(before)) return [['  '], ''];
    const start = tokens.findLast(({ type }) => type === ';')?.end ?? 0;
    const statement = `${before.slice(start, before.length - typed.length)} ${after}`;
    const words = await this.wordsFor(tokens.at(-1)?.type ?? ';', qualifier, word, statement);
    return [starting(words, word), word];
  }

  private async wordsFor(
    previous: string,
    qualifier: string | undefined,
    word: string,
    statement: string,
  ): Promise<string[]> {
    const { catalog } = this;
    const databases = async (): Promise<string[]> => namesOf(catalog.listDatabases());
    const keywords = KEYWORDS.map((keyword) => (word === word.toUpperCase() ? keyword : keyword.toLowerCase()));
    if (previous === ';') return keywords;
    if (BEFORE_DATABASE.has(previous)) return databases();
    if (BEFORE_TABLE.has(previous)) {
      const tables = await this.tablesIn(qualifier);
      return qualifier === undefined ? [...tables, ...(await databases()).map((name) => `${name}.`)] : tables;
    }
    const mentions = mentionsIn(statement);
    if (qualifier !== undefined) {
      const meant = mentions.find(({ alias }) => alias?.toLowerCase() === qualifier.toLowerCase());
      return [...(await namesOf(catalog.listColumns(meant?.table ?? qualifier))), ...(await this.tablesIn(qualifier))];
    }
    const tables = await this.tablesIn(undefined);
    const read = mentions.length > 0 ? mentions.map(({ table }) => table) : tables.slice(0, MAX_GUESSED_TABLES);
    const columns = (await Promise.all(read.map((table) => namesOf(catalog.listColumns(table))))).flat();
    if (word === '') return columns;
    const functions = (await namesOf(catalog.listFunctions())).filter((name) => !isKeyword(name.toUpperCase()));
    const aliases = mentions.flatMap(({ alias }) => alias ?? []);
    return [...columns, ...aliases, ...tables, ...functions.filter((name) => !name.startsWith('`')), ...keywords];
  }

  /** Spark lists the temporary views with every database, but they take no database's name. */
  private tablesIn(database: string | undefined): Promise<string[]> {
    const listed = this.catalog.listTables(database);
    return namesOf(
      listed.then((tables) => tables.filter(({ namespace }) => database === undefined || namespace?.length)),
    );
  }
}

/** A name that is half typed or wrong has nothing to offer, which is no error. */
async function namesOf(listed: Promise<readonly { readonly name: string }[]>): Promise<string[]> {
  return (await listed.catch(() => [])).map(({ name }) => quoteIfNeeded(name));
}

function starting(words: readonly string[], typed: string): string[] {
  const folded = (word: string): string => word.replace(/^`/, '').toLowerCase();
  const matches = words.filter((word) => folded(word).startsWith(folded(typed)));
  // The editor fills in what all words have in common, so those that are spelled like the typed part go first.
  const exact = matches.filter((word) => word.startsWith(typed));
  const distinct = new Map((exact.length > 0 ? exact : matches).reverse().map((word) => [word.toLowerCase(), word]));
  return [...distinct.values()].sort();
}

/** What follows FROM, JOIN and the like, and the commas of a FROM clause. */
function mentionsIn(statement: string): Mention[] {
  const { tokens } = closedTokens(statement);
  const mention = new RegExp(`(${NAME})(?:\\s+(?:as\\s+)?(${PART}))?`, 'iuy');
  let isInFrom = false;
  return tokens.flatMap(({ type }, index) => {
    if (['FROM', 'SELECT', 'WHERE', 'BY'].includes(type)) isInFrom = type === 'FROM';
    if (!BEFORE_TABLE.has(type) && !(type === ',' && isInFrom)) return [];
    mention.lastIndex = tokens[index + 1]?.start ?? statement.length;
    const [, table, alias] = mention.exec(statement) ?? [];
    return table === undefined ? [] : { table, alias: alias && !isKeyword(alias.toUpperCase()) ? alias : undefined };
  });
}
