/// <reference types="vite/client" />
import { configure } from 'amarillo';
import '../admin/admin.css';
import '../shop/shop.css';

configure({ graphs: import.meta.glob('../../mocks/*.ts', { eager: true }) });

export default { parameters: { layout: 'fullscreen' } };
