import { Recent } from '../../../compiler/recent.js';
import { withFile } from './access.js';
import { type FileStatus, identityOf, type OpenFile } from './file-system.js';
import type { FormatContext } from './format.js';

const KEPT_BYTES = 16 * 2 ** 20;

/** Keeps the parsed footers of the files used last, for as long as their sizes and times stay the same. */
export class FooterCache<Footer extends { readonly byteLength: number }> {
  private readonly footers = new Recent<string, Footer>(Infinity, {
    most: KEPT_BYTES,
    weigh: (footer) => footer.byteLength,
  });

  constructor(private readonly read: (file: OpenFile) => Promise<Footer>) {}

  /** Undefined for a file that the options let us leave out. */
  async get(status: FileStatus, context: FormatContext): Promise<Footer | undefined> {
    const key = identityOf(status);
    const footer = this.footers.get(key) ?? (await withFile(status, context, this.read));
    return footer && this.footers.set(key, footer);
  }
}
