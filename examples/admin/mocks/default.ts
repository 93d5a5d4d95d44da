export { admin as default } from '../graph';
