import { isSolid, type Placed, type Rect, sortSurfaces } from '@microvis/core';
import type { RenderTarget, Texture } from '../engine/engine.ts';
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
  /** Whether colours become their brightness, as for one eye of an anaglyph. */
  readonly isGrey: boolean;
  /** A target as large as the canvas. It is asked for only when needed. */
  depthTarget(): RenderTarget;
}

/** Draws visuals, given lowest first, in as few passes as it needs. */
export function drawScene(
  { device, world }: Workshop,
  placed: readonly Placed<NodeVisual>[],
  frame: Frame,
  around: Surroundings,
): void {
  const jobs = prepareJobs(placed, frame, around);
  const pass = (
    chosen: Job[],
    recipeOf: (job: Job) => Recipe,
    target?: RenderTarget,
    depth?: Texture,
  ): void => {
    if (chosen.length === 0) return;
    try {
      for (const [order, job] of chosen.entries()) arm(job, recipeOf(job), order, frame, depth);
      world.draw(around.viewport, target);
    } finally {
      for (const job of chosen) for (const program of job.programs) program.setState(undefined);
    }
  };

  const needsUnderlay = (job: Job): boolean => job.hasUnderlay === true && job.recipe === recipes.additive;
  if (!around.isOnBlack) pass(jobs.filter(needsUnderlay), () => recipes.underlay);
  if (frame.displayed.length === 2) {
    // In 2D there is no depth: what comes later is on top.
    pass(jobs, ({ recipe }) => ({ ...recipe, depthTest: false }));
    return;
  }

  const solids = jobs.filter((job) => job.isSolid);
  const others = sortSurfaces(
    jobs.filter((job) => !job.isSolid),
    ({ surface }) => surface && -surface.depth,
  );
  const target = solids.length > 0 && others.some((job) => job.needsDepth) ? around.depthTarget() : undefined;
  if (target) {
    device.engine.clearDepth(target);
    pass(solids, () => recipes.opaque, target);
  }
  device.engine.clearDepth();
  pass(
    [...solids, ...others],
    ({ recipe, isSolid }) => ({ ...recipe, depthWrite: isSolid }),
    undefined,
    target?.depth,
  );
}

function prepareJobs(
  placed: readonly Placed<NodeVisual>[],
  frame: Frame,
  { isGrey, isOnBlack }: Surroundings,
): Job[] {
  return placed.flatMap(({ member, opacity, toWorld }) => {
    try {
      const recipe = recipes[member.blending];
      const hasRecipes = recipe.finishing !== 0 || (recipe === recipes.additive && !isOnBlack);
      const drawing = member.prepare(frame, { opacity, toWorld, hooks: { hasRecipes, isGrey } });
      if (!drawing) return [];
      const solid = drawing.surface !== undefined && isSolid(member.blending, opacity, drawing.surface);
      return [{ ...drawing, recipe, opacity, isSolid: solid }];
    } catch (error) {
      frame.fail(error);
      return [];
    }
  });
}

/** Sets the uniforms of the colour hook, and puts the job's programs in the next draw. */
function arm(job: Job, recipe: Recipe, order: number, frame: Frame, depth?: Texture): void {
  const { finishing, blend, depthTest, depthWrite } = recipe;
  const readsDepth = depth !== undefined && depthTest && job.needsDepth === true;
  for (const program of job.programs) {
    program.set('opacity', job.opacity);
    program.set('finishing', finishing);
    program.set('viewportMiddle', frame.middle);
    program.set('hasOpaqueDepth', Number(readsDepth));
    if (readsDepth) program.set('opaqueDepth', depth);
    program.setState({ blend, depthTest: depthTest && !job.needsDepth, depthWrite, order });
  }
}
