import * as TIFF from '../tiff/open-tiff.ts';
import { serve } from './serve.ts';

serve({ files: { TIFF } });
