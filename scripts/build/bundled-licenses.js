import { readdirSync, readFileSync } from 'node:fs';

/**
 * The workers hold copies of the libraries that they use, whose licences must go with them. `collect` is a plugin
 * for the workers' builds, and `emit` one for the build around them.
 */
export function bundledLicenses(fileName) {
  const folders = new Set();
  const collect = {
    name: 'microvis-collect-licenses',
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = id.replaceAll('\\', '/').match(/^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
  const emit = {
    name: 'microvis-emit-licenses',
    generateBundle() {
      const source = ['# Libraries bundled in the workers', ...[...folders].sort().map(notice)].join('\n\n');
      this.emitFile({ type: 'asset', fileName, source: `${source}\n` });
    },
  };
  return { collect, emit };
}

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
}
