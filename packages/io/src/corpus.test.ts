import { readFile } from 'node:fs/promises';
import { describeCorpus } from '../test/corpus-suite.ts';

describeCorpus((url) => readFile(new URL(url)));
