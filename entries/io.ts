export {
  encodeImage,
  type FileSource,
  type ImageFormat,
  type ImreadOptions,
  imread,
  readNodes,
} from '@microvis/io';
