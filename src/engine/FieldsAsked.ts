import type { FieldNode } from 'graphql';
import type { Call } from '../control/Call';
import type { Read, Scope } from '../data/types';
import type { CursorRole } from '../query/pageAsked';
import type { Field } from '../schema/ObjectType';
import { defaultVariablesOf, type Operation } from '../schema/Operation';
import { cached } from '../support/BoundedCache';
import type { Fields } from '../support/values';
import type { FieldAsked, Ignored } from './ignoredIn';
import { loadExtras } from './loadExtras';
import { treatmentOf } from './treatmentOf';

const ofCalls = new WeakMap<Call, FieldsAsked>();

/** What a call asked for and did not get. It is only worked out when it is wanted. */
export function ignoredBy(call: Call): readonly Ignored[] {
  return ofCalls.get(call)?.ignored() ?? [];
}

/** The fields of one call that a back end answered. It keeps none of their rows. */
export class FieldsAsked {
  private readonly asked: FieldAsked[] = [];
  private known: readonly Ignored[] | undefined;

  private constructor(
    private readonly operation: Operation,
    private readonly variables: Fields,
  ) {}

  /** Takes in the reads of an execution so far, and gives their fields. */
  static note(
    { call, operation, variables }: { call: Call; operation: Operation; variables: Fields },
    { readsToJudge }: Scope,
  ): Field[] {
    if (!readsToJudge?.size) return [];
    const record = cached(ofCalls, call, () => new FieldsAsked(operation, variables));
    for (const [node, reads] of readsToJudge) for (const read of reads) record.add(node, read);
    return [...readsToJudge.values()].map((reads) => reads[0]!.field);
  }

  ignored(): readonly Ignored[] {
    if (this.known) return this.known;
    const variables = { ...defaultVariablesOf(this.operation.definition), ...this.variables };
    const all = this.asked.flatMap((each) => loadExtras().ignoredIn(each, variables));
    return (this.known = [...new Map(all.map((each) => [each.name, each])).values()]);
  }

  private add(node: FieldNode, read: Read): void {
    const { field, args } = read;
    const treatment = treatmentOf(read);
    if (!treatment?.hasRun) return;
    const earlier = this.asked.find(
      (each) => each.node === node && each.field === field && each.treatment.isGenerated === treatment.isGenerated,
    );
    if (earlier) {
      // A list inside a list is read for many rows, and a cursor is of only one of them.
      const isStillUnknown = (role: CursorRole): boolean => treatment.unknownCursors.includes(role);
      earlier.treatment.unknownCursors = earlier.treatment.unknownCursors.filter(isStillUnknown);
    } else this.asked.push({ field, args, node, treatment });
    this.known = undefined;
  }
}
