<script setup lang="ts">
import { mdiPlus } from '@mdi/js';

defineProps<{ text: string; icon?: string }>();
</script>

<template>
  <v-btn variant="tonal" color="primary" size="small" class="mt-2 mr-2" :prepend-icon="icon ?? mdiPlus" :text="text" />
</template>
