import { mdiChartLine, mdiHomeOutline, mdiPencilRuler, mdiPlayCircleOutline } from '@mdi/js';
import type { RouteRecordRaw } from 'vue-router';

export const NAVIGATION = [
  { label: 'Start', icon: mdiHomeOutline, path: '/start' },
  { label: 'Set up', icon: mdiPencilRuler, path: '/setup' },
  { label: 'Runs', icon: mdiPlayCircleOutline, path: '/runs' },
  { label: 'Studies', icon: mdiChartLine, path: '/studies' },
];

export const SCREENS: RouteRecordRaw[] = [
  { path: '/start', component: () => import('../start/StartScreen.vue') },
  { path: '/setup', component: () => import('../setup/SetupScreen.vue') },
  { path: '/runs', component: () => import('../runs/RunListScreen.vue') },
  { path: '/runs/:runId', component: () => import('../runs/RunScreen.vue'), props: true },
  { path: '/studies', component: () => import('../studies/StudyListScreen.vue') },
  { path: '/studies/new', component: () => import('../studies/setup/StudySetupScreen.vue') },
  { path: '/studies/:studyId', component: () => import('../studies/StudyScreen.vue'), props: true },
  { path: '/:unknown(.*)*', redirect: '/start' },
];
