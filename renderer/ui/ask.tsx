import { Button } from "./Button.tsx";
import { Dialog, showDialog } from "./Dialog.tsx";
import { messageOf } from "./toast.ts";

export interface Question<Answer extends string> {
  readonly title: string;
  readonly message: string;
  /** The buttons besides Cancel. */
  readonly answers: readonly Answer[];
  /** The one that Enter gives. Without it, Enter cancels, so that a stray key destroys nothing. */
  readonly preferred?: NoInfer<Answer>;
}

/** Undefined if the artist cancels. */
export function ask<const Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  const { title, message, answers, preferred } = question;
  return showDialog<Answer>((close) => {
    const others = answers.filter((answer) => answer !== preferred);
    const actions = (
      <>
        {others.map((answer) => (
          <Button key={answer} onClick={() => close(answer)}>
            {answer}
          </Button>
        ))}
        <span className="spacer" />
        <Button autoFocus={preferred === undefined} onClick={() => close()}>
          {answers.length > 0 ? "Cancel" : "OK"}
        </Button>
        {preferred && (
          <Button variant="primary" autoFocus onClick={() => close(preferred)}>
            {preferred}
          </Button>
        )}
      </>
    );
    return (
      <Dialog title={title} width={440} actions={actions} onClose={() => close()}>
        <p className="dialog-message selectable">{message}</p>
      </Dialog>
    );
  });
}

/** For a failure that the artist must not miss. */
export async function tellFailure(title: string, error: unknown): Promise<void> {
  await ask({ title, message: messageOf(error), answers: [] });
}
