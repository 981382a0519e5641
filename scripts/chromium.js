import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const { env } = process;

function usualPlaces() {
  const within = (folders, files) =>
    folders.filter(Boolean).flatMap((folder) => files.map((file) => join(folder, file)));

  if (process.platform === 'darwin') {
    return within(
      ['/Applications', join(homedir(), 'Applications')],
      ['Chromium', 'Google Chrome'].map((name) => `${name}.app/Contents/MacOS/${name}`),
    );
  }
  if (process.platform === 'win32') {
    return within(
      [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']],
      ['Chromium/Application/chrome.exe', 'Google/Chrome/Application/chrome.exe'],
    );
  }
  return within(
    [...(env.PATH ?? '').split(delimiter), '/usr/bin', '/snap/bin', '/opt/google/chrome'],
    ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
  ).filter((path) => !isSnapStub(path));
}

/** Ubuntu's `chromium-browser` is a script that only prints advice until the snap is installed. */
function isSnapStub(path) {
  if (path !== '/usr/bin/chromium-browser' || !existsSync(path)) return false;
  return readFileSync(path, 'latin1').includes('snap install chromium') && !existsSync('/snap/bin/chromium');
}

/** The path of a Chromium or Chrome, or undefined: `CHROMIUM`, then the usual places, then Playwright's. */
export function findChromium() {
  return env.CHROMIUM || [...usualPlaces(), chromium.executablePath()].find((path) => existsSync(path));
}

/** Playwright's launch options for a Chromium that draws in software and calls nobody. */
export function launchOptions() {
  return {
    executablePath: findChromium(),
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  };
}
