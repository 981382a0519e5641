import { drawOrder, type Rect } from '@microvis/core';
import type { RenderTarget, World } from '../engine/engine.ts';
import { type Recipe, recipes } from './blending.ts';
import type { Frame, Workshop } from './frame.ts';
import type { Drawing, NodeVisual } from './node-visual.ts';

interface Job extends Drawing {
  readonly recipe: Recipe;
  readonly opacity: number;
  readonly isSolid: boolean;
}

export interface Surroundings {
  readonly viewport: Rect;
  /** Whether all that lies under the view is opaque black already. */
  readonly isOnBlack: boolean;
  /** A target as large as the canvas. It is asked for only when needed. */
  depthTarget(): RenderTarget;
  /** Told of a node that cannot be drawn. The others still are. */
  fail(error: unknown): void;
}

/** Draws a tree of visuals, in as few passes as it needs. */
export function drawScene(
  { device, world }: Workshop,
  root: NodeVisual,
  frame: Frame,
  around: Surroundings,
): void {
  const is3d = frame.displayed.length === 3;
  const jobs = prepareJobs(root, frame, around);
  const pass = (chosen: Job[], recipeOf: (job: Job) => Recipe, target?: RenderTarget): void => {
    if (chosen.length > 0) drawPass(world, chosen, recipeOf, frame, around.viewport, target);
  };

  if (!around.isOnBlack) {
    const additive = jobs.filter((job) => job.hasUnderlay && job.recipe === recipes.additive);
    pass(additive, () => recipes.underlay);
  }
  if (!is3d) {
    // In 2D there is no depth: what comes later is on top.
    pass(jobs, ({ recipe }) => ({ ...recipe, depthTest: false }));
    return;
  }

  const solids = jobs.filter((job) => job.isSolid);
  device.engine.clearDepth();
  pass([...solids, ...jobs.filter((job) => !job.isSolid)], ({ recipe, isSolid, needsDepth }) => ({
    ...recipe,
    depthTest: recipe.depthTest && !needsDepth,
    depthWrite: isSolid,
  }));
}

function prepareJobs(root: NodeVisual, frame: Frame, { fail }: Surroundings): Job[] {
  return drawOrder(root).flatMap(({ member, opacity, toWorld }) => {
    const recipe = recipes[member.blending];
    if (opacity === 0 && recipe !== recipes.opaque) return [];
    try {
      const drawing = member.prepare(frame, { opacity, toWorld });
      if (!drawing) return [];
      const hides = recipe === recipes.opaque || (recipe === recipes.translucent && opacity === 1);
      return [{ ...drawing, recipe, opacity, isSolid: hides && drawing.isSurface === true }];
    } catch (error) {
      fail(error);
      return [];
    }
  });
}

function drawPass(
  world: World,
  jobs: readonly Job[],
  recipeOf: (job: Job) => Recipe,
  frame: Frame,
  viewport: Rect,
  target?: RenderTarget,
): void {
  for (const [order, job] of jobs.entries()) {
    const { finishing, ...state } = recipeOf(job);
    for (const program of job.programs) {
      program.set('opacity', job.opacity);
      program.set('finishing', finishing);
      program.set('viewportMiddle', frame.middle);
      program.setState({ ...state, order });
    }
  }
  try {
    world.draw(viewport, target);
  } finally {
    for (const job of jobs) for (const program of job.programs) program.setState(undefined);
  }
}
