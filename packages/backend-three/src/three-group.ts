import type { Group, Program, ShaderSource } from '@microvis/visuals';
import type { Object3D } from 'three';
import { type ThreeBuffers, ThreeProgram } from './three-program.ts';

export class ThreeGroup implements Group {
  readonly native: Object3D;

  constructor(native: Object3D) {
    this.native = native;
    native.matrixAutoUpdate = false;
  }

  setName(name: string): void {
    this.native.name = name;
  }

  setVisible(visible: boolean): void {
    this.native.visible = visible;
  }

  setParent(parent: ThreeGroup | undefined): void {
    if (parent) parent.native.add(this.native);
    else this.native.removeFromParent();
  }

  createProgram(source: ShaderSource, buffers: ThreeBuffers): Program {
    const program = new ThreeProgram(source, buffers);
    this.native.add(program.native);
    return program;
  }

  dispose(): void {
    this.native.removeFromParent();
  }
}
