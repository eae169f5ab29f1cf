// Reads a JDBC URL. No message here shows the URL, which may hold a password.
import { resolve } from 'node:path';
import { type FormatOptions, invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { fail, unsupported } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { checkPath } from '../confinement.js';
import type { Dialect } from './dialect.js';

interface Product {
  readonly port: number;
  load(): Promise<{ dialect: Dialect }>;
}

const MYSQL: Product = { port: 3306, load: () => import('./mysql.js') };
const PRODUCTS = new Map<string, Product>([
  ['postgresql', { port: 5432, load: () => import('./postgres.js') }],
  ['mysql', MYSQL],
  ['mariadb', MYSQL],
]);

type TlsMode = 'disable' | 'prefer' | 'require' | 'verify-ca' | 'verify-full';

/** As the drivers of PostgreSQL, MySQL and MariaDB spell them. */
const TLS_MODES = new Map<string, TlsMode>([
  ['disable', 'disable'],
  ['disabled', 'disable'],
  ['allow', 'prefer'],
  ['prefer', 'prefer'],
  ['preferred', 'prefer'],
  ['require', 'require'],
  ['required', 'require'],
  ['trust', 'require'],
  ['verify-ca', 'verify-ca'],
  ['verify_ca', 'verify-ca'],
  ['verify-full', 'verify-full'],
  ['verify_identity', 'verify-full'],
]);

export interface Address {
  readonly scheme: string;
  readonly product: Product;
  readonly host: string;
  readonly port: number;
  readonly database: string | undefined;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly tls: TlsMode;
  /** The options, and over them the URL's parameters. */
  readonly properties: FormatOptions;
}

export function addressOf(options: FormatOptions): Address {
  const text = textOption(options, 'url') ?? fail('INVALID_OPTIONS', 'The format jdbc needs the option url.');
  const scheme = /^jdbc:(\w+):/i.exec(text)?.[1].toLowerCase() ?? failUrl();
  const product = PRODUCTS.get(scheme) ?? unsupported(`jdbc:${scheme}. It reaches ${[...PRODUCTS.keys()].join(', ')}`);
  // A # is part of a parameter here, and starts no fragment.
  const rest = text.slice('jdbc:'.length).replaceAll('#', '%23');
  const url = URL.canParse(rest) ? new URL(rest) : failUrl();
  if (url.hostname.includes(',') || /[@;&=]/.test(url.pathname)) failUrl();
  const properties = new Map([
    ...options,
    ...[...url.searchParams].map(([key, value]) => [key.toLowerCase(), value] as const),
  ]);
  return {
    scheme,
    product,
    host: url.hostname.replace(/^\[|\]$/g, '') || 'localhost',
    port: Number(url.port) || product.port,
    database: decoded(url.pathname.replace(/^\//, '')),
    user: decoded(url.username) ?? properties.get('user'),
    password: decoded(url.password) ?? properties.get('password'),
    tls: tlsModeOf(properties),
    properties,
  };
}

/** A confined caller reaches only the databases that the operator named, and certificates in the allowed folders. */
export function checkAddress({ scheme, host, port, database = '', properties }: Address, settings: Settings): void {
  const server = host.includes(':') ? `[${host}]` : host.toLowerCase();
  checkPath(`jdbc:${scheme}://${server}:${port}/${encodeURIComponent(database)}`, settings);
  const authority = authorityFileOf(properties);
  if (authority) checkPath(authority, settings);
}

export function authorityFileOf(properties: FormatOptions): string | undefined {
  const path = textOption(properties, 'sslrootcert') ?? textOption(properties, 'serverSslCert');
  return path && resolve(path);
}

function decoded(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    return failUrl();
  }
}

function tlsModeOf(properties: FormatOptions): TlsMode {
  const mode = textOption(properties, 'sslMode');
  if (mode !== undefined) {
    return (
      TLS_MODES.get(mode.toLowerCase()) ??
      invalidOption('sslmode', mode, 'disable, prefer, require, verify-ca or verify-full')
    );
  }
  const flag = (name: string): string | undefined => textOption(properties, name)?.toLowerCase();
  if (flag('ssl') === 'true' || flag('ssl') === '') return 'verify-full';
  if (flag('verifyServerCertificate') === 'true') return 'verify-ca';
  if (flag('requireSSL') === 'true' || flag('useSSL') === 'true') return 'require';
  return flag('ssl') === 'false' || flag('useSSL') === 'false' ? 'disable' : 'prefer';
}

function failUrl(): never {
  return fail(
    'INVALID_OPTIONS',
    'The option url must name one server, as jdbc:postgresql://host:5432/database?user=name does.',
  );
}
