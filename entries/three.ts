export { backend } from '@microvis/backend-three';
