import { type AxesInput, parseAxes } from '../array/axes.ts';
import type { ArrayWatcher, NDArray } from '../array/ndarray.ts';
import { field, type Options } from '../model/field.ts';
import { parsed } from '../model/types.ts';
import { asData, type DataInput } from '../stream/lazy-array.ts';
import { Node, type NodeOptions } from './node.ts';

const axes = parsed((given: AxesInput | null): readonly string[] | null =>
  given === null ? null : parseAxes(given),
);

const fields = {
  data: field(
    parsed(asData),
    undefined,
    'The array that it shows, or a Source or pyramid that is read as needed.',
  ),
  axes: field(axes, null, "The names of the axes. Null takes the array's own.", { dataField: true }),
};

export type DataNodeOptions = NodeOptions & Options<typeof fields>;

/** The base of the nodes that show an array. An edit of that array in place counts as a change of `data`. */
export class DataNode extends Node.with('DataNode', fields) {
  readonly #watcher: ArrayWatcher = (inPlace) =>
    this.publish({ source: this, field: 'data', value: this.data, old: this.data, inPlace });

  constructor(options?: DataNodeOptions) {
    super(options);
    let watched = this.data;
    watched.watchers.add(this.#watcher);
    this.observe(() => {
      if (watched === this.data) return;
      watched.watchers.delete(this.#watcher);
      watched = this.data;
      watched.watchers.add(this.#watcher);
    });
  }

  /** The array that it shows, on the buffer that was given. */
  override get data(): NDArray {
    return this.state.data;
  }

  override set data(data: DataInput) {
    this.set({ data });
  }

  /** The names of the axes. Set it to null to take the array's own. */
  override get axes(): readonly string[] {
    return this.state.axes ?? this.data.axes;
  }

  override set axes(axes: AxesInput | null) {
    this.set({ axes });
  }
}
