export { type Controller, type ControllerOptions, makeController } from '@microvis/controller';
