// Brings node_modules in line with the lockfile. It runs before anything is installed, so it imports only
// Node's own modules.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { manifest, root } from './root.js';
import { run } from './run.js';

const modules = `${root}/node_modules`;
const stamp = `${modules}/.microvis-installed`;
const wanted = { ...manifest.dependencies, ...manifest.devDependencies };
const fingerprint = createHash('sha256')
  .update(JSON.stringify(wanted))
  .update(readFileSync(`${root}/pnpm-lock.yaml`))
  .update(readFileSync(`${root}/pnpm-workspace.yaml`))
  .digest('hex');

const complete = Object.keys(wanted).every((name) => existsSync(`${modules}/${name}/package.json`));
const touchedByNpm = existsSync(`${modules}/.package-lock.json`);
const current = !touchedByNpm && existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint;

// `prepare` passes --if-missing: it mostly runs inside npm's or pnpm's own install, whose tree must stay.
if (complete && (current || process.argv.includes('--if-missing'))) process.exit(0);

// pnpm trusts its own records, so it would notice neither npm's choice of versions nor a deleted package.
if (touchedByNpm || (current && !complete)) rmSync(modules, { recursive: true, force: true });

// No dependency needs an install script, and ours would start a build.
const flags = '--frozen-lockfile --prod=false --ignore-scripts --config.confirmModulesPurge=false';
if (!run(`npx --yes ${manifest.packageManager} install ${flags}`)) process.exit(1);
writeFileSync(stamp, fingerprint);
