// Makes sure that the tests have a browser.
import { existsSync, readFileSync } from 'node:fs';
import { findChromium } from './chromium.js';
import { run } from './run.js';

const isRoot = process.getuid?.() === 0;
const hasApt = existsSync('/usr/bin/apt-get');

function installFromDebian() {
  // Ubuntu has apt-get too, but its Chromium is a snap, which does not run in a container.
  const isDebian =
    existsSync('/etc/os-release') && /^ID="?debian/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (!isRoot || !isDebian) return false;
  // One unreachable source fails the update, though Debian's own lists may have arrived.
  run('apt-get update');
  return run('apt-get install --yes --no-install-recommends chromium', { DEBIAN_FRONTEND: 'noninteractive' });
}

function installFromPlaywright() {
  const libraries = isRoot && hasApt ? ' --with-deps' : '';
  return run(`node node_modules/playwright-core/cli.js install --no-shell${libraries} chromium`);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (process.env.CHROMIUM && !existsSync(process.env.CHROMIUM)) {
  fail(`CHROMIUM is '${process.env.CHROMIUM}', but there is no such file. Give the full path, or unset it.`);
}
if (!findChromium()) {
  console.log('The tests need Chromium or Chrome, and neither was found. Installing Chromium.');
  if (!installFromDebian()) installFromPlaywright();
  if (!findChromium())
    fail('Chromium could not be installed. Install it or Chrome, or set CHROMIUM to its path.');
}
