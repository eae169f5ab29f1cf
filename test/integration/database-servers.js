// Starts PostgreSQL and MariaDB from Debian's packages, on loopback and in a temporary folder.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import mysql from 'mysql2/promise';
import pg from 'pg';

export const PASSWORD = 'open-sesame-42';
const HOST = '127.0.0.1';
const POSTGRES_HOME = '/usr/lib/postgresql';
const MARIADB = '/usr/sbin/mariadbd';
const POLICY = '/usr/sbin/policy-rc.d';

/** Without the policy file, apt would start the package's own service too. */
function install(name) {
  const hasPolicy = existsSync(POLICY);
  if (!hasPolicy) writeFileSync(POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  try {
    const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', name], options);
  } finally {
    if (!hasPolicy) rmSync(POLICY);
  }
}

/** Neither server runs as root. */
function homeOf(user) {
  const folder = mkdtempSync(join(tmpdir(), `firesteel-${user}-`));
  if (process.getuid() !== 0) return { folder, options: { cwd: folder } };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, user])));
  chownSync(folder, uid, gid);
  return { folder, options: { cwd: folder, uid, gid } };
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function serve(program, args, { folder, options }, connect) {
  const server = spawn(program, args, { ...options, stdio: 'ignore' });
  const exit = once(server, 'exit');
  let client;
  const stop = async () => {
    await client?.end();
    server.kill('SIGQUIT');
    await exit;
    rmSync(folder, { recursive: true, force: true });
  };
  for (let attempt = 0; !client; attempt++) {
    await setTimeout(200);
    client = await connect().catch(async (error) => {
      if (attempt < 300 && server.exitCode === null) return undefined;
      await stop();
      throw error;
    });
  }
  return { run: (sql) => client.query(sql), stop };
}

export async function startPostgres() {
  if (!existsSync(POSTGRES_HOME)) install('postgresql');
  const programs = join(POSTGRES_HOME, readdirSync(POSTGRES_HOME)[0], 'bin');
  const [home, port] = [homeOf('postgres'), await freePort()];
  writeFileSync(join(home.folder, 'password'), PASSWORD);
  const setup = ['-D', 'data', '-U', 'tester', '-A', 'scram-sha-256', '--pwfile=password', '-E', 'UTF8', '--no-sync'];
  execFileSync(join(programs, 'initdb'), [...setup, '--locale=C'], home.options);
  const args = ['-D', 'data', '-h', HOST, '-p', String(port), '-k', '', '-F'];
  const server = await serve(join(programs, 'postgres'), args, home, async () => {
    const client = new pg.Client({ host: HOST, port, user: 'tester', password: PASSWORD, database: 'postgres' });
    await client.connect();
    return client;
  });
  return { ...server, url: `jdbc:postgresql://${HOST}:${port}/postgres?user=tester&password=${PASSWORD}` };
}

export async function startMariaDb() {
  if (!existsSync(MARIADB)) install('mariadb-server');
  const [home, port] = [homeOf('mysql'), await freePort()];
  const common = ['--no-defaults', `--datadir=${join(home.folder, 'data')}`, '--innodb-log-file-size=8M'];
  execFileSync('mariadb-install-db', [...common, '--skip-test-db'], { ...home.options, stdio: 'ignore' });
  const setup = join(home.folder, 'setup.sql');
  writeFileSync(
    setup,
    `CREATE DATABASE work CHARACTER SET utf8mb4;\nGRANT ALL ON *.* TO tester@'${HOST}' IDENTIFIED BY '${PASSWORD}';\n`,
  );
  const args = [`--bind-address=${HOST}`, `--port=${port}`, `--socket=${join(home.folder, 'socket')}`];
  const server = await serve(MARIADB, [...common, ...args, `--init-file=${setup}`, '--skip-name-resolve'], home, () =>
    mysql.createConnection({
      host: HOST,
      port,
      user: 'tester',
      password: PASSWORD,
      database: 'work',
      multipleStatements: true,
    }),
  );
  return { ...server, url: `jdbc:mysql://${HOST}:${port}/work?user=tester&password=${PASSWORD}` };
}
