import { entries } from '../../scripts/build/entries.js';

/** Each file of entries/, and the name that users import it by. */
export const entryPoints: { file: string; specifier: string }[] = entries.map((name) => ({
  file: `entries/${name}.ts`,
  specifier: name === 'index' ? 'microvis' : `microvis/${name}`,
}));
