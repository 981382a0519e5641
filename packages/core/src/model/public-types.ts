import { array, boolean, choice, color, colormap, number, position, text } from './types.ts';

/**
 * Ready-made types for `field`. Each is a valibot schema that has its own control and error message.
 *
 * @example
 * field(types.choice(['mean', 'median']), 'mean', 'How the pixels are combined.');
 */
export const types = { array, boolean, choice, color, colormap, number, position, text };
