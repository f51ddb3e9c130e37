<script setup lang="ts">
import { computed } from 'vue';
import { useSettingsStore } from './settings-store.ts';

const BACKENDS = [
  { value: 'auto', title: 'Fastest available' },
  { value: 'native', title: 'Native' },
  { value: 'wasm-simd', title: 'WebAssembly SIMD' },
];

const store = useSettingsStore();
const threadCounts = computed(() => Array.from({ length: store.info?.cores ?? 1 }, (_, index) => index + 1));
</script>

<template>
  <v-select
    label="Threads" :model-value="store.settings?.threads" :items="threadCounts" persistent-hint
    hint="At most. Results are the same on any number." @update:model-value="store.update({ threads: $event! })"
  />
  <v-select
    label="Back end" :model-value="store.settings?.backend" :items="BACKENDS"
    @update:model-value="store.update({ backend: $event! })"
  />
</template>
