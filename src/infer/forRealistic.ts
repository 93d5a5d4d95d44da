// The rules that a back end, `edge` and `explain()` add to those of every mode.
import './backPointers';
import './filters';
import './forEveryMode';
import './health';
import './lists';
import './listWords';
import './mainLists';
import './mutations';
import './owners';
import './pickers';
import './singletons';
import './sorts';
import './states';
import './traits';
import './writePlans';
