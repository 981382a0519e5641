import { describeCorpus } from '../test/corpus-suite.ts';

describeCorpus(async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer()));
