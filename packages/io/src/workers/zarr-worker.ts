import * as Zarr from '../zarr/open-zarr.ts';
import { serve } from './serve.ts';

serve({ folders: { Zarr } });
