// The rules that every graph needs. Importing a file hands its rules to the model, and runs none of them.
import './foreignKeyNames';
import './lookUpArguments';
import './mutationNames';
import './outcomeFields';
import './pageTypes';
import './paging';
import './payloads';
import './results';
import './rowInputs';
import './rowKeys';
