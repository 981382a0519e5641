import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { inject } from 'vitest';
import { root } from '../../scripts/root.js';
import { command } from './command.js';

declare module 'vitest' {
  interface ProvidedContext {
    installed: { tarball: string; fromTarball: string; fromGit: string };
  }
}

/** What install-package.js made. Only the project `fromTarball` has @types/three. */
export const { tarball, fromTarball, fromGit } = inject('installed');

export const projects = [
  { origin: 'npm pack', project: fromTarball },
  { origin: 'a git URL', project: fromGit },
];

/** Writes files under `folder`, and returns it. */
export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): string {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
    writeFileSync(`${folder}/${name}`, content);
  }
  return folder;
}

const tools = {
  attw: '@arethetypeswrong/cli/dist/index.js',
  publint: 'publint/src/cli.js',
  tsc: 'typescript/bin/tsc',
  vite: 'vite/bin/vite.js',
};

/** Runs the checkout's copy of a tool in `folder`, which saves installing it there. */
export function runTool(folder: string, tool: keyof typeof tools, args: string) {
  return command(folder, `node "${root}/node_modules/${tools[tool]}" ${args}`);
}
