/**
 * Has Vite's dev server bundle the addon with the app's dependencies. Served raw, it would be a
 * second copy of Amarillo, and could not load Apollo's incremental handler.
 */
export const optimizeViteDeps: string[] = ['amarillo/storybook', 'react'];
