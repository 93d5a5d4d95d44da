// The rules that a back end, `conventions`, `edge` and `explain()` add to those of every mode.
import './forEveryMode';
import './filters';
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
