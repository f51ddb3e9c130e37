<!-- Says why there is nothing to see, with buttons for what to do about it. It fills the space it is given. -->
<script setup lang="ts">
defineProps<{ title: string; text?: string; icon?: string }>();
</script>

<template>
  <div class="d-flex flex-column align-center justify-center text-center h-100 pa-8 ga-1">
    <v-icon v-if="icon" :icon="icon" size="40" color="secondary" class="mb-2" />
    <h2 class="text-title-medium ma-0">{{ title }}</h2>
    <p v-if="text" class="text-medium-emphasis ma-0 wrap-anywhere" style="max-width: 440px">{{ text }}</p>
    <div class="d-flex ga-2 mt-3"><slot /></div>
  </div>
</template>
