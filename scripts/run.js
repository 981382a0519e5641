import { spawnSync } from 'node:child_process';
import { root } from './root.js';

/** Runs a command line at the root of the repository, in the user's sight. Returns whether it succeeded. */
export function run(command, env = {}) {
  console.log(`> ${command}`);
  // On Windows `npx` is a batch file, which only a shell can start.
  const options = { cwd: root, shell: true, stdio: 'inherit', env: { ...process.env, ...env } };
  return spawnSync(command, options).status === 0;
}
