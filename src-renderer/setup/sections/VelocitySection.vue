<script setup lang="ts">
import VectorField from '../fields/VectorField.vue';
</script>

<template>
  <VectorField :path="['velocity']" label="Velocity" :fallback="[0, 0, 0]" />
</template>
