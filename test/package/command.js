import { exec } from 'node:child_process';

/** Runs a command line in `cwd` as a user would. Resolves to its output, which a failure carries too. */
export function command(cwd, line) {
  // The test runner's NODE_ENV would make Vite build for development, and a git hook's variables would point
  // git at the real repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|GIT_(DIR|INDEX_FILE|WORK_TREE))$/.test(name)),
  );
  return new Promise((resolve, reject) => {
    exec(line, { cwd, env }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${line} failed in ${cwd}:\n${stdout}${stderr}`));
      else resolve({ stdout, stderr });
    });
  });
}
