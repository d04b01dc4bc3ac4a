import { defineLab, type Question } from 'stagecraft/lab';

const largest = (id: string, job: number, prompt: string): Question => ({
  id,
  type: 'number',
  prompt,
  answer: ({ report }) =>
    Math.max(
      ...report.tasks
        .filter(({ stageId }) => report.jobs[job].stageIds.includes(stageId))
        .map((task) => task.shuffleReadRecords),
    ),
  lookAt: `In Partitions, look at groupByKey number ${job + 1}.`,
});

export default defineLab({
  kind: 'predict',
  title: 'Will more partitions help?',
  goal: 'A whole number is its own hash code, so key `k` goes to partition `k % n`. For each shuffle, predict **how many records its largest partition gets**.',
  questions: [
    largest('shops4', 0, 'shops, in 4 partitions'),
    largest('shops8', 1, 'shops, in 8'),
    largest('shops7', 2, 'shops, in 7'),
    largest('users4', 3, 'users, in 4'),
    largest('users100', 4, 'users, in 100'),
  ],
});
