<script setup lang="ts">
import TextField from '../fields/TextField.vue';
</script>

<template>
  <TextField :path="['name']" label="Name" optional />
  <TextField :path="['description']" label="Description" optional multiline />
  <TextField :path="['source']" label="Reference" optional multiline />
</template>
