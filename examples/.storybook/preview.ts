/// <reference types="vite/client" />
import '../admin/admin.css';
import '../shop/shop.css';

export default { parameters: { layout: 'fullscreen' } };
