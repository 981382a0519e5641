/** One spelling for the units that files spell in several ways. */
function unitName(stated: string): string {
  if (/^(um|\u03bcm|microns?|micromet(er|re)s?)$/i.test(stated)) return '\u00b5m';
  return /^sec(onds?)?$/i.test(stated) ? 's' : stated;
}

export interface Calibration {
  scale: Record<string, number>;
  units: Record<string, string>;
}

/** Leaves out an axis whose step is not a usable number. */
export function calibration(steps: Record<string, [step: number, unit: string | undefined]>): Calibration {
  const found: Calibration = { scale: {}, units: {} };
  for (const [axis, [step, unit]] of Object.entries(steps)) {
    if (!Number.isFinite(step) || step === 0) continue;
    found.scale[axis] = Math.abs(step);
    if (unit && !/^pixels?$/.test(unit)) found.units[axis] = unitName(unit);
  }
  return found;
}
