<script setup lang="ts">
import { useRoute } from 'vue-router';
import logo from './logo.svg';
import { NAVIGATION } from './router.ts';

const route = useRoute();
</script>

<template>
  <nav class="rail" aria-label="Screens">
    <img :src="logo" alt="Shiftwave" width="28" height="28" class="my-3">
    <router-link
      v-for="{ label, icon, path } in NAVIGATION" :key="path" :to="path" class="destination"
      :aria-current="route.path.startsWith(path) ? 'page' : undefined"
    >
      <v-icon :icon="icon" size="22" />
      {{ label }}
    </router-link>
    <v-spacer />
    <slot />
  </nav>
</template>

<style scoped>
.rail {
  display: flex; flex-direction: column; align-items: center; gap: 4px; padding-bottom: 12px;
  background: rgb(var(--v-theme-surface)); border-right: var(--hairline);
}
.destination {
  position: relative; display: grid; justify-items: center; gap: 2px; width: 56px; padding: 8px 0 6px; border-radius: 8px;
  font-size: 0.6875rem; font-weight: 500; text-decoration: none; color: rgb(var(--v-theme-secondary));
}
.destination:hover { background: rgba(var(--v-theme-on-surface), 0.06); }
.destination[aria-current] { color: rgb(var(--v-theme-primary)); background: rgba(var(--v-theme-primary), 0.12); }
</style>
