import type { JSX } from 'preact';
import type { Session } from './session';
import type { QuestionSpec } from './spec';

interface FieldProps {
  question: QuestionSpec;
  name: string;
  value: string;
  onChange: (value: string) => void;
}

function Field({ question: { prompt, type, options }, name, value, onChange }: FieldProps): JSX.Element {
  if (!options) {
    return (
      <label class={`prediction ${type}`}>
        <span>{prompt}</span>
        <input
          type="text"
          inputMode={type === 'number' ? 'numeric' : 'text'}
          placeholder={type === 'partitions' ? '[1, 2] [3]' : '?'}
          autocomplete="off"
          value={value}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </label>
    );
  }
  return (
    <div class="prediction" role="radiogroup" aria-label={prompt}>
      <span>{prompt}</span>
      <span class="prediction-options">
        {options.map((option) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {option}
          </label>
        ))}
      </span>
    </div>
  );
}

export function Predictions({ session, ready }: { session: Session; ready: boolean }): JSX.Element {
  const answers = session.saved.work.value as Record<string, string>;
  return (
    <fieldset
      class="predictions"
      disabled={!ready}
      aria-label={session.spec.kind === 'predict' ? 'Your predictions' : 'Your answers'}
    >
      {session.spec.questions.map((question) => (
        <Field
          key={question.id}
          question={question}
          name={`${session.spec.id}/${question.id}`}
          value={answers[question.id] ?? ''}
          onChange={(value) => session.edit({ ...answers, [question.id]: value })}
        />
      ))}
    </fieldset>
  );
}
