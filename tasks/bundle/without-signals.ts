const signals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** Runs synchronous work to its end. Ctrl+C, or a request to stop, takes effect after it. */
export function withoutSignals(work: () => void): void {
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of signals) process.on(signal, note);
  try {
    work();
  } finally {
    // Node tells of a signal when it next polls for events, which it does between any two immediates.
    setImmediate(() =>
      setImmediate(() => {
        for (const signal of signals) process.off(signal, note);
        if (received && !process.listenerCount(received)) process.kill(process.pid, received);
      }),
    );
  }
}
