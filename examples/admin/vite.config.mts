import { amarillo } from 'amarillo/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [amarillo({ serve: '/graphql' })],
  server: { host: '127.0.0.1' },
});
