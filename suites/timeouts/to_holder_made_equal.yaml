purpose: A waiter whose time is up runs only when the holder, now its equal, sleeps; the lock then goes to one that was raised.
protocol: inheritance
locks: {R: {recursive: true}}
clients:
  C1: {priority: 2, start: 1, steps: [lock M, unlock M]}
  C2: {priority: 2, start: 1, steps: [lock M timeout 1, unlock M, lock R, unlock R]}
  C3: {priority: 1, start: 0, steps: [lock M, run 1, priority 3 of C1, priority 2, run 2, suspend 1, unlock M]}
  C4: {priority: 2, start: 3, steps: [run 1]}
