import './shared/no-eval.ts';
import 'vuetify/styles';
import '@fontsource-variable/inter';
import './shell/styles.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { notifyError } from './shared/notifications.ts';
import AppShell from './shell/AppShell.vue';
import { router } from './shell/router.ts';
import { SCREENS } from './shell/screens.ts';
import { vuetify } from './shell/vuetify.ts';

for (const screen of SCREENS) router.addRoute(screen);
const app = createApp(AppShell).use(createPinia()).use(router).use(vuetify);
app.config.errorHandler = (error) => {
  console.error(error);
  notifyError(error);
};
app.mount('#app');
