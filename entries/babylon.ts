export { backend } from '@microvis/backend-babylon';
