<script setup lang="ts">
import NavigationRail from './NavigationRail.vue';
import NotificationStack from './NotificationStack.vue';
import QuestionDialog from './QuestionDialog.vue';
</script>

<template>
  <v-app>
    <div class="shell">
      <NavigationRail />
      <main><router-view /></main>
    </div>
    <NotificationStack />
    <QuestionDialog />
  </v-app>
</template>

<style scoped>
.shell { display: grid; grid-template-columns: 68px minmax(0, 1fr); height: 100vh; }
</style>
