<script setup lang="ts">
import ScreenFrame from '../shared/ScreenFrame.vue';
</script>

<template>
  <ScreenFrame title="Run" />
</template>
