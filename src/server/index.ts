// A file of its own in the build, which the Vite plugin loads only under `serve`.
export { ProjectServer } from './ProjectServer';
