import { readFileSync } from 'node:fs';

export const MEASUREMENTS = 'tests/spark/recorded/measurements.json';
export const readMeasurements = () => JSON.parse(readFileSync(MEASUREMENTS, 'utf8'));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const total = ({ stages }, name) => stages.reduce((sum, stage) => sum + stage[name], 0);
