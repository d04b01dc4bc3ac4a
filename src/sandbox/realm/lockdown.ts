import 'ses';

/** Freezes the built-ins, so that a program cannot change them under the engine. Call it once, first. */
export function lockDownRealm(): void {
  // Deep enough to reach the program's own frame from inside the engine.
  Error.stackTraceLimit = 40;
  lockdown({
    // Stacks give the line of a mistake, and there is nothing secret in them.
    errorTaming: 'unsafe',
    stackFiltering: 'verbose',
    // Lets `counts[word] = 1` work when the word is "constructor".
    overrideTaming: 'severe',
    consoleTaming: 'unsafe',
    errorTrapping: 'none',
    unhandledRejectionTrapping: 'none',
    reporting: 'none',
  });
}
