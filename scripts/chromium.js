export function findChromium() {
  return process.env.CHROMIUM ?? '/usr/bin/chromium';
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
