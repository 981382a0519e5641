import { TransformNode } from '@babylonjs/core/Meshes/transformNode.pure.js';
import type { Scene } from '@babylonjs/core/scene.pure.js';
import type { Group, Program, ShaderSource } from '@microvis/visuals';
import { type BabylonBuffers, BabylonProgram } from './babylon-program.ts';

export class BabylonGroup implements Group {
  readonly native: TransformNode;

  constructor(scene: Scene) {
    this.native = new TransformNode('', scene);
  }

  setName(name: string): void {
    this.native.name = name;
  }

  setVisible(visible: boolean): void {
    this.native.setEnabled(visible);
  }

  setParent(parent: BabylonGroup | undefined): void {
    this.native.parent = parent?.native ?? null;
  }

  createProgram(source: ShaderSource, buffers: BabylonBuffers): Program {
    const program = new BabylonProgram(this.native.getScene(), source, buffers);
    program.native.parent = this.native;
    return program;
  }

  dispose(): void {
    this.native.dispose(true);
  }
}
