import './shared/no-eval.ts';
import 'vuetify/styles';
import '@fontsource-variable/inter';
import './shell/styles.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { notifyError } from './shared/notifications.ts';
import AppShell from './shell/AppShell.vue';
import { router } from './shell/router.ts';
import { vuetify } from './shell/vuetify.ts';

const app = createApp(AppShell).use(createPinia()).use(router).use(vuetify);
app.config.errorHandler = (error) => {
  console.error(error);
  notifyError(error);
};
app.mount('#app');
