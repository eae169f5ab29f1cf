// Starts PostgreSQL and MariaDB from Debian's packages, on loopback and in a temporary folder.
import { execFileSync } from 'node:child_process';
import { chownSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { installDebian } from './tools/install.js';
import { freePort, HOST, startServer } from './tools/processes.js';

export const PASSWORD = 'open-sesame-42';
const POSTGRES_HOME = '/usr/lib/postgresql';
const MARIADB = '/usr/sbin/mariadbd';

/** Neither server runs as root. */
function homeOf(user) {
  const folder = mkdtempSync(join(tmpdir(), `firesteel-${user}-`));
  if (process.getuid() !== 0) return { folder, options: { cwd: folder } };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, user])));
  chownSync(folder, uid, gid);
  return { folder, options: { cwd: folder, uid, gid } };
}

async function serve(program, args, { folder, options }, ready) {
  const server = await startServer(program, args, { ...options, ready, stopSignal: 'SIGQUIT' });
  const stop = async () => {
    await server.client.end();
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  return { run: (sql) => server.client.query(sql), stop };
}

export async function startPostgres() {
  installDebian('postgresql');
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
  installDebian('mariadb-server');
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
