<!-- A number as people type it (1e5, 1E+5, −3, 0,5). Other text, such as an expression, comes out as a string; an empty box as undefined. -->
<script setup lang="ts">
import type { Scalar } from '../../src-solver/problem/index.ts';
import { scalarFromText, scalarToText } from './scalar-text.ts';
import { useTypedText } from './use-typed-text.ts';

const props = defineProps<{
  modelValue?: Scalar;
  /** What the owner stores in place of an empty box. */
  blank?: Scalar;
}>();
const emit = defineEmits<{ 'update:modelValue': [value: Scalar | undefined] }>();

const { text, settle } = useTypedText(
  () => scalarToText(props.modelValue),
  (typed) => emit('update:modelValue', scalarFromText(typed)),
  (typed) => scalarToText(scalarFromText(typed) ?? (props.modelValue === undefined ? undefined : props.blank)),
);
</script>

<template>
  <v-text-field v-model="text" class="tabular" @blur="settle" />
</template>
