// The files of a catalog in a remote warehouse, copied into memory so that a look-up costs one request.
import type { Settings } from '../../../compiler/settings.js';
import { mapConcurrently } from '../../sources/files/concurrency.js';
import { storeFor } from '../../sources/stores/index.js';
import { CONTROL_FOLDER } from '../commit/disk.js';
import { remoteView } from '../commit/remote/view.js';
import type { Documents } from './document-store.js';

interface Copy {
  readonly version: string | undefined;
  readonly text: string | undefined;
}

/** One committed state. */
export class RemoteDocuments implements Documents {
  private constructor(
    private readonly stamp: string | undefined,
    private readonly copies: ReadonlyMap<string, Copy>,
  ) {}

  /** It reads only the files that have changed since `known`. */
  static async load(folder: string, settings: Settings, known?: RemoteDocuments): Promise<RemoteDocuments> {
    const view = await remoteView(folder, settings);
    if (known && known.stamp === view.stamp) return known;
    const store = await storeFor(folder, settings);
    const files = (await store.listDeep(folder)).filter(
      ({ path }) => !path.startsWith(`${folder}/${CONTROL_FOLDER}/`) && !view.hidden.has(path),
    );
    const copies = await mapConcurrently(files, async ({ path, version }): Promise<[string, Copy]> => {
      const old = known?.copies.get(path);
      return [
        path,
        version !== undefined && old?.version === version ? old : { version, text: await store.readText(path) },
      ];
    });
    if (await view.isCurrent()) return new RemoteDocuments(view.stamp, new Map(copies));
    return RemoteDocuments.load(folder, settings, known);
  }

  read(path: string): string | undefined {
    return this.copies.get(path)?.text;
  }

  list(folder: string): string[] {
    const inside = [...this.copies.keys()].filter((path) => path.startsWith(`${folder}/`));
    return [...new Set(inside.map((path) => path.slice(folder.length + 1).split('/')[0]))].sort();
  }
}
