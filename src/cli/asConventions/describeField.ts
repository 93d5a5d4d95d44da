import { PAGE_FACTS } from '../../graph/Conventions';
import { aggregatedBy, aggregatedInPage } from '../../model/Aggregate';
import { rowFilterOf } from '../../model/Filter';
import { keyFieldOf } from '../../model/Key';
import { countedListOf } from '../../model/List';
import { isToMany, type PageFact, pageGivenBy } from '../../model/PageType';
import { isUnderDatabase } from '../../model/stated';
import { isLiveQuery, subscribedIdsOf, subscriptionOf } from '../../model/Subscription';
import type { Field } from '../../schema/ObjectType';
import { describeAggregate, describeAggregateInPage } from './describeAggregate';
import { describeFilter } from './describeFilter';
import { describeList } from './describeList';
import { describeLookUp } from './describeLookUp';
import { describeRelation } from './describeRelation';
import { describeValue } from './describeValue';
import type { Draft } from './Draft';
import { pathOf } from './pathOf';

/** Writes out what a field other than a mutation means. */
export function describeField(draft: Draft, field: Field): void {
  const { schema, definition } = field.owner;
  describePage(draft, field);
  describeValue(draft, field);
  if (!isUnderDatabase(schema)) return describeArguments(draft, field);

  describeRelation(draft, field);
  if (definition === schema.getSubscriptionType()) describeSubscription(draft, field);
  else if (aggregatedBy(field) && !pageGivenBy(field)) describeAggregate(draft, field);
  else if (aggregatedInPage(field)) describeAggregateInPage(draft, field);
  else describeArguments(draft, field);
}

function describeArguments(draft: Draft, field: Field): void {
  if (isToMany(field)) describeList(draft, field);
  else if (field.takesArguments && !countedListOf(field)) describeLookUp(draft, field);
}

function describePage(draft: Draft, field: Field): void {
  const page = pageGivenBy(field);
  if (!page || page.rows.needsArguments) return;
  const metadata = page.metadata.filter(({ path }) => !path.some(({ needsArguments }) => needsArguments));
  const pathsOf = (fact: PageFact): string | string[] | undefined => {
    const paths = metadata.filter((each) => each.fact === fact).map(({ path }) => pathOf(path));
    return paths.length > 1 ? paths : paths[0];
  };
  const facts = Object.fromEntries(PAGE_FACTS.map((fact) => [fact, pathsOf(fact)]));
  const rows = keyFieldOf(field.target!) ? undefined : pathOf([...page.holders, page.rows]);
  draft.sayOfType(field.target!, { rows, ...facts });
}

function describeSubscription(draft: Draft, field: Field): void {
  if (isLiveQuery(field)) {
    draft.sayOfField(field, { live: true });
    return isToMany(field) ? describeList(draft, field) : describeLookUp(draft, field);
  }
  const subscription = subscriptionOf(field);
  if (!subscription) return;
  const { type, kinds, state, holders, kindField } = subscription;
  draft.sayOfField(field, { type: type.name, on: kinds, set: state });
  for (const holder of holders) draft.sayOfField(holder, { holds: holder.shape.kind === 'leaf' ? 'ids' : 'subject' });
  if (kindField) draft.sayOfField(kindField.field, { holds: 'change' });

  const ids = keyFieldOf(type) ? subscribedIdsOf(field, type).map(({ path }) => path) : [];
  for (const path of ids) draft.sayOfPath(field, path, 'id');
  describeFilter(draft, field, rowFilterOf(field, type), ids);
}
