// The rules that `database` adds to those of `realistic`.
import './forRealistic';
import './tables/aggregates';
import './tables/guessedStatements';
import './tables/memberRelations';
import './tables/references';
import './tables/relations';
import './tables/subscriptionNames';
import './tables/tableDefaults';
import './tables/tableTypes';
import './tables/tableViews';
