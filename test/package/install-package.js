import { cp, mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { manifest, root } from '../../scripts/root.js';
import { command } from './command.js';

async function newProject(folder, packages) {
  await mkdir(folder);
  await writeFile(`${folder}/package.json`, JSON.stringify({ private: true, type: 'module' }));
  await command(folder, `npm install --prefer-offline --no-audit --no-fund "${packages.join('" "')}"`);
}

async function installTarball(tarball, project, folder) {
  await command(root, `npm pack --pack-destination "${folder}"`);
  // The engines that the other tests ran on, so that download sizes change only with a commit.
  const engines = Object.keys(manifest.peerDependencies).map(
    (name) => `${name}@${manifest.devDependencies[name]}`,
  );
  await newProject(project, [tarball, ...engines]);
}

/** Commits a copy of the working tree, so that the test sees uncommitted work too. */
async function copyToRepository(repository) {
  const filter = (path) => !['.git', 'node_modules', 'dist', 'package-lock.json'].includes(basename(path));
  await cp(root, repository, { recursive: true, filter });
  const git = 'git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false';
  await command(repository, `git init --quiet && git add --all && ${git} commit --quiet --message copy`);
}

/** Global set-up of the `package` project: installs microvis into two empty projects outside the checkout. */
export default async function installPackage(project) {
  const folder = (await realpath(await mkdtemp(`${tmpdir()}/microvis-`))).replaceAll('\\', '/');
  const remove = () => rm(folder, { recursive: true, force: true });
  const installed = {
    tarball: `${folder}/${manifest.name}-${manifest.version}.tgz`,
    fromTarball: `${folder}/from-tarball`,
    fromGit: `${folder}/from-git`,
  };
  const repository = `${folder}/repository`;

  const results = await Promise.allSettled([
    installTarball(installed.tarball, installed.fromTarball, folder),
    copyToRepository(repository).then(() =>
      newProject(installed.fromGit, [`git+${pathToFileURL(repository)}`]),
    ),
  ]);
  const failure = results.find(({ status }) => status === 'rejected');
  if (failure) {
    await remove();
    throw failure.reason;
  }
  project.provide('installed', installed);
  return remove;
}
