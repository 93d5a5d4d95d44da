// The rules that `database` adds to those of `realistic`.
import './forRealistic';
import './tables/aggregates';
import './tables/guessedStatements';
import './tables/references';
import './tables/relations';
import './tables/tableDefaults';
import './tables/subscriptions';
import './tables/tableTypes';
import './tables/tableViews';
