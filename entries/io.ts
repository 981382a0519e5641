export { type FileSource, type ImreadOptions, imread } from '@microvis/io';
