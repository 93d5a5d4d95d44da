// The rules that every graph needs. Importing a file hands its rules to the model, and runs none of them.
import './foreignKeys';
import './keys';
import './lookUps';
import './mutationNames';
import './outcomes';
import './pages';
import './paging';
import './payloads';
import './results';
import './rowInputs';
