import { settings } from '../settings.ts';

const claimants = new Set<object>();

/** Says whether `claimant`, one lazy node in one view, takes a share of the budgets. */
export function claimBudget(claimant: object, isClaiming: boolean): void {
  if (isClaiming) claimants.add(claimant);
  else claimants.delete(claimant);
}

/** The bytes that each may hold. What is on the GPU is in memory too, so both budgets bound it. */
export function shareOfBudget(): number {
  return Math.min(settings.gpuBudget, settings.memoryBudget) / Math.max(1, claimants.size);
}
