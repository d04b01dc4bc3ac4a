/** The order of the course. A page is the path of its MDX file in this folder. */
export const CHAPTERS = [
  { title: 'Foundations', pages: ['foundations/first-job', 'foundations/jobs-stages-tasks'] },
  {
    title: 'Parallelism',
    pages: [
      'parallelism/where-partitions-come-from',
      'parallelism/reduce-side',
      'parallelism/coalesce-or-repartition',
      'parallelism/coalesce-vs-repartition',
      'parallelism/after-a-filter',
      'parallelism/coalesce-trap',
    ],
  },
  { title: 'On your own', pages: ['playground', 'diagnose'] },
  { title: 'Reference', pages: ['reference/symptoms', 'reference/settings'] },
];
