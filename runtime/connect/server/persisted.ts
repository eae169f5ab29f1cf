// The cache knows a DataFrame by its plan's identity, while a client sends the plan anew with each request. So the
// DataFrames of a cached relation and of its inputs are kept, and stand in wherever the same relations come again.
import { equals } from '@bufbuild/protobuf';
import type { DataFrame } from '../../api/dataframe.js';
import type { Cache } from '../../api/session/cache.js';
import type { Query } from '../../api/session/query.js';
import { type Relation, RelationSchema } from '../protocol/messages.js';

/** The query of the metrics of an `observe`. */
export interface Observation {
  readonly planId: bigint | undefined;
  readonly query: Query;
}

export interface Translated {
  readonly relation: Relation;
  readonly frame: DataFrame;
  /** Those inside it, by name. */
  readonly observations: readonly (readonly [string, Observation])[];
}

/** By the ids that the client gave them. */
type TranslatedRelations = ReadonlyMap<bigint, Translated>;

export class PersistedRelations {
  private readonly partsByRoot = new Map<DataFrame, TranslatedRelations>();

  constructor(private readonly cache: Cache) {}

  keep(root: DataFrame, parts: TranslatedRelations): void {
    this.partsByRoot.set(root, parts);
  }

  /** All the parts of a cached relation that has this one among them. */
  findAround(planId: bigint, relation: Relation): TranslatedRelations | undefined {
    for (const [root, parts] of this.partsByRoot) {
      const known = parts.get(planId)?.relation;
      if (!this.cache.find(root.query.plan)) this.partsByRoot.delete(root);
      // Two clients may share a session, and each counts its ids from 0.
      else if (known && equals(RelationSchema, known, relation)) return parts;
    }
    return undefined;
  }
}
