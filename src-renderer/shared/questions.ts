import { shallowRef } from 'vue';

export interface Question {
  title: string;
  text?: string;
  /** The label of the button that goes ahead. */
  action: string;
  /** Going ahead destroys something. */
  danger?: boolean;
  /** The label of a third button, between cancelling and going ahead. */
  alternative?: string;
  /** Asks for a line of text. `check` returns what is wrong with it, if anything. */
  input?: { label: string; value: string; check?(value: string): string | undefined };
}

export interface Answer {
  choice: 'action' | 'alternative' | 'cancel';
  value: string;
}

export const openQuestion = shallowRef<Question & { answer(answer: Answer): void }>();

/** Shows a modal question, cancelling any that is still open. */
export function ask(question: Question): Promise<Answer> {
  openQuestion.value?.answer({ choice: 'cancel', value: '' });
  return new Promise((resolve) => {
    openQuestion.value = {
      ...question,
      answer(answer) {
        openQuestion.value = undefined;
        resolve(answer);
      },
    };
  });
}

export const confirm = async (question: Question): Promise<boolean> => (await ask(question)).choice === 'action';

export async function askForText(question: Question & Required<Pick<Question, 'input'>>): Promise<string | undefined> {
  const { choice, value } = await ask(question);
  return choice === 'action' ? value : undefined;
}
