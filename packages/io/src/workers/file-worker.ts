import * as JPEG from '../jpeg/read-jpeg.ts';
import * as NIfTI from '../nifti/open-nifti.ts';
import * as lazyNpy from '../numpy/open-npy.ts';
import * as NPY from '../numpy/read-npy.ts';
import * as NPZ from '../numpy/read-npz.ts';
import * as PNG from '../png/read-png.ts';
import { serve } from './serve.ts';

serve({ whole: { PNG, JPEG, NPY, NPZ }, files: { NIfTI, NPY: lazyNpy } });
