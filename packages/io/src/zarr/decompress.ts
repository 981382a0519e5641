import { asMicrovisError, MicrovisError } from '@microvis/core';
import { registry } from 'zarrita';

interface Decompressor {
  fromConfig(config: object): { decode(bytes: Uint8Array): Promise<Uint8Array> };
}

/** By a codec of zarrita, which loads it when it is first needed. */
export async function decompress(name: 'gzip' | 'zlib' | 'zstd', bytes: Uint8Array): Promise<Uint8Array> {
  if (name === 'zstd') checkEvalAllowed();
  let codec: Decompressor;
  try {
    // The registry's type stands for codecs of every kind at once.
    codec = (await registry.get(name)!()) as unknown as Decompressor;
  } catch (thrown) {
    throw asMicrovisError(thrown, 'read-failed', `the ${name} codec could not be loaded`);
  }
  // The settings matter only for compressing.
  return codec.fromConfig({}).decode(bytes);
}

/** The bindings of the zstd codec make code from strings as they start, where a failure would pass for damage. */
function checkEvalAllowed(): void {
  try {
    new Function('');
  } catch (cause) {
    const advice = "Add 'unsafe-eval' to its script-src, or store the data with gzip or LZ4.";
    const message = `its zstd codec is blocked by the Content-Security-Policy. ${advice}`;
    throw new MicrovisError('unsupported', message, { cause });
  }
}
